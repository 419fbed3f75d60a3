import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kafka, logLevel } from 'kafkajs';
import { Refusal } from '../payroll/refusal';
import { freePort, LOOPBACK, runProgram, startChild, type ChildServer } from './child-server';
import { cached, cacheFolder, onPath, type Tell } from './downloads';

const VERSION = '4.3.1';
const JARS = `kafka-${VERSION}`;

const dependency = (group: string, artifact: string, version: string): string =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;

// Without a logger on the class path the broker says nothing.
const POM = `<project><modelVersion>4.0.0</modelVersion>
  <groupId>local</groupId><artifactId>broker</artifactId><version>1</version>
  <dependencies>
    ${dependency('org.apache.kafka', 'kafka_2.13', VERSION)}
    ${dependency('org.slf4j', 'slf4j-simple', '1.7.36')}
  </dependencies>
</project>`;

export const KAFKA_NEEDS = 'Java 17 and Maven (on Debian: apt-get install openjdk-17-jre-headless maven)';

export const canStartKafka = (): boolean =>
  onPath('java') !== undefined && (existsSync(cacheFolder(JARS)) || onPath('mvn') !== undefined);

interface LocalKafka extends ChildServer {
  address: string;
}

interface KafkaOptions {
  port: number;
  /** Further listeners, such as `SASL_SSL://127.0.0.1:9094`, with their settings and the options to format with. */
  extra?: { listeners: string[]; properties: Record<string, string>; format: string[] };
}

/** One real broker with its data under a folder. */
export async function startKafka(folder: string, { port, extra }: KafkaOptions, tell: Tell): Promise<LocalKafka> {
  if (!canStartKafka()) throw new Refusal(`A local Kafka needs ${KAFKA_NEEDS}. Or name a broker in KAFKA_BROKERS.`);
  const [log, config, data] = ['kafka.log', 'kafka.properties', 'kafka'].map((name) => join(folder, name)) as [
    string,
    string,
    string,
  ];
  const jars = await cached(JARS, async (cwd) => {
    tell(`Fetching Kafka ${VERSION} (44 MB) into ${cacheFolder(JARS)}, once...`);
    writeFileSync(join(cwd, 'pom.xml'), POM);
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    const args = ['-q', '-B', goal, '-DoutputDirectory=libs', '-DincludeScope=runtime'];
    await runProgram({ name: 'Maven', command: 'mvn', args, cwd, log });
  });

  const [address, controller] = [`${LOOPBACK}:${port}`, `${LOOPBACK}:${await freePort()}`];
  const listeners = [`PLAINTEXT://${address}`, ...(extra?.listeners ?? [])].join();
  const properties = {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@${controller}`,
    'controller.listener.names': 'CONTROLLER',
    'listener.security.protocol.map': 'CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL',
    listeners: `${listeners},CONTROLLER://${controller}`,
    'advertised.listeners': listeners,
    'log.dirs': 'kafka',
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 1,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    'auto.create.topics.enable': false,
    // So that a broker that was killed can come back in seconds.
    'broker.session.timeout.ms': 2000,
    'broker.heartbeat.interval.ms': 500,
    ...extra?.properties,
  };
  writeFileSync(
    config,
    Object.entries(properties)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
    { mode: 0o600 },
  );

  const java = (...args: string[]) => ({
    name: 'Kafka',
    command: 'java',
    args: ['-cp', join(jars, 'libs', '*'), '-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', ...args],
    cwd: folder,
    log,
  });
  if (!existsSync(join(data, 'meta.properties'))) {
    const clusterId = `A${randomBytes(16).toString('base64url').slice(1)}`;
    await runProgram(
      java('kafka.tools.StorageTool', 'format', '-t', clusterId, '-c', config, ...(extra?.format ?? [])),
    );
  }
  const server = await startChild(java('kafka.Kafka', config), async () => {
    const admin = new Kafka({ brokers: [address], retry: { retries: 0 }, logLevel: logLevel.NOTHING }).admin();
    const { brokers } = await admin
      .connect()
      .then(() => admin.describeCluster())
      .finally(() => admin.disconnect());
    if (brokers.length === 0) throw new Error('The broker has not registered yet.');
  });
  return { ...server, address };
}
