import { Client, Connection, isGrpcServiceError, type ConnectionOptions } from '@temporalio/client';
import { TemporalError } from '../../filing/failures';
import { Refusal } from '../../payroll/refusal';
import { ATTRIBUTES } from '../../workflows/names';
import type { Settings } from './settings';

const KEYWORD = 2;
const [ALREADY_EXISTS, PERMISSION_DENIED, UNIMPLEMENTED] = [6, 7, 12];
const REQUEST_MS = 20_000;

export function connectionOptions(
  settings: Settings,
): Pick<ConnectionOptions, 'address' | 'tls'> & { apiKey?: string } {
  const { TEMPORAL_API_KEY: apiKey, TEMPORAL_TLS_SERVER_CA_CERT_PATH: ca } = settings;
  const { TEMPORAL_TLS_CLIENT_CERT_PATH: crt, TEMPORAL_TLS_CLIENT_KEY_PATH: key } = settings;
  const tls = {
    serverRootCACertificate: ca === undefined ? undefined : Buffer.from(ca),
    clientCertPair: crt && key ? { crt: Buffer.from(crt), key: Buffer.from(key) } : undefined,
  };
  const secure = settings.TEMPORAL_TLS ?? (apiKey ?? ca ?? crt) !== undefined;
  return { address: settings.TEMPORAL_ADDRESS, apiKey, tls: secure && tls };
}

export interface Temporal {
  client: Client;
  connection: Connection;
  /** Makes requests with a deadline, and says what to check when they fail. */
  ask: <T>(requests: (client: Client) => Promise<T>) => Promise<T>;
  close(): Promise<void>;
}

export const unreachable = ({ TEMPORAL_ADDRESS: address }: Settings, detail = 'no answer'): TemporalError =>
  new TemporalError(`Temporal at ${address} failed (${detail}). Check that it runs, and the TEMPORAL_ settings.`);

/** Connects on first use, so that what needs only the ledger works while Temporal is down. */
export function connectTemporal(settings: Settings): Temporal {
  const connection = Connection.lazy({ ...connectionOptions(settings), connectTimeout: 5000 });
  const client = new Client({ connection, namespace: settings.TEMPORAL_NAMESPACE });
  return {
    client,
    connection,
    ask: (requests) =>
      client
        .withDeadline(Date.now() + REQUEST_MS, () => requests(client))
        .catch((error: unknown) => {
          if (error instanceof Refusal) throw error;
          const { cause = error, message } = error as Error;
          throw unreachable(settings, isGrpcServiceError(cause) ? cause.details : message);
        }),
    close: () => connection.close(),
  };
}

/** Registers the search attributes that are missing. Where that is forbidden, they are tried out instead. */
export function registerAttributes({ ask, connection: { operatorService } }: Temporal): Promise<void> {
  return ask(async ({ options: { namespace }, workflow }) => {
    const names = Object.values(ATTRIBUTES).map(({ name }) => name);
    try {
      const { customAttributes } = await operatorService.listSearchAttributes({ namespace });
      const missing = names.filter((name) => !(name in customAttributes)).map((name) => [name, KEYWORD] as const);
      if (missing.length === 0) return;
      await operatorService.addSearchAttributes({ namespace, searchAttributes: Object.fromEntries(missing) });
    } catch (error) {
      const code: number | undefined = isGrpcServiceError(error) ? error.code : undefined;
      if (code === ALREADY_EXISTS) return;
      if (code !== PERMISSION_DENIED && code !== UNIMPLEMENTED) throw error;
      await workflow.count(names.map((name) => `${name} = "-"`).join(' and ')).catch(() => {
        const advice = `Have its operator create ${names.join(', ')}, each of type Keyword.`;
        throw new Refusal(`The namespace ${namespace} lacks our search attributes, and we may not add them. ${advice}`);
      });
    }
  });
}
