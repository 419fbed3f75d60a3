import type { Connector } from './kit';
import { memberIdOf } from './registry';

/** What to call a connector's member id in a message: SSN, SIN or member number. */
export function memberIdName(connector: Connector): string {
  const column = memberIdOf(connector);
  return column.length <= 4 ? column.toUpperCase() : column.replaceAll('_', ' ');
}
