import type { Hub } from '../../filing/hub';
import type { Settings } from './settings';
import type { Temporal } from './temporal';

/** What the worker, the commands and the console share. */
export interface HubClient extends Hub {
  settings: Settings;
  temporal: Temporal;
  close(): Promise<void>;
}
