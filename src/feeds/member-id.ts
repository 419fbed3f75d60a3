import type { Connector } from '../connectors/kit';
import { memberIdOf } from '../connectors/registry';

/** The core and the kit say SSN, whatever a connector's members are known by. */
export const inOwnWords = (connector: Connector, text: string): string =>
  text.replaceAll('SSN', memberIdName(connector));

/** What to call a connector's member id in a message: SSN, SIN or member number. */
export function memberIdName(connector: Connector): string {
  const column = memberIdOf(connector);
  return column.length <= 4 ? column.toUpperCase() : column.replaceAll('_', ' ');
}
