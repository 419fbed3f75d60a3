import { defineSignal } from '@temporalio/workflow';

/** Something changed in the ledger: look again. */
export const wake = defineSignal('wake');

const keyword = (name: string) => ({ name, type: 'KEYWORD' }) as const;

/** Search attributes are never encrypted, so they hold only ids and states. */
export const ATTRIBUTES = {
  feed: keyword('Feed'),
  connector: keyword('Connector'),
  report: keyword('Report'),
  period: keyword('Period'),
  state: keyword('ReportState'),
};
