import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { parseKeyring } from '../../ledger/keyring';
import { openLedger } from '../../ledger/ledger';
import type { HubClient } from './hub-client';
import type { Settings } from './settings';
import { wakeReports } from './start-workflows';
import { connectTemporal } from './temporal';

interface ClientOptions {
  log?: Logger;
  now?: () => Date;
}

/** JSON lines. Callers log named ids and our own messages, never an error object, which may carry a row. */
export const createLog = (level: string, to: number | string = 2): Logger =>
  pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    destination({ dest: to, sync: true }),
  );

export async function connectHub(settings: Settings, { log, now }: ClientOptions = {}): Promise<HubClient> {
  // A worker that hangs loses its locks soon after Temporal has given its steps to another.
  const silenceMs = settings.PENSIONFEED_HEARTBEAT_SECONDS * 2000;
  const ledger = await openLedger(settings.DATABASE_URL, parseKeyring(settings.PENSIONFEED_KEYS), now, silenceMs);
  const temporal = connectTemporal(settings);
  const hub: HubClient = {
    settings,
    ledger,
    temporal,
    log: log ?? createLog(settings.PENSIONFEED_LOG_LEVEL),
    retentionDays: settings.PENSIONFEED_RETENTION_DAYS,
    wake: (feed, all) => wakeReports(hub, feed, all),
    async close() {
      await Promise.all([ledger.close(), temporal.close()]);
    },
  };
  return hub;
}
