import type { Command, CommandOptions } from 'commander';
import { calendarDate, type IsoDate } from '../payroll/dates';

export interface JsonOption {
  json?: boolean;
}

/** Adds a command, given as `name <argument>`, that takes --json as all do. */
export const addCommand = (parent: Command, usage: string, description: string, options?: CommandOptions): Command =>
  parent.command(usage, options).description(description).option('--json', 'print the result as JSON');

/** For an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function localToday(): IsoDate {
  const now = new Date();
  return calendarDate(now.getFullYear(), now.getMonth() + 1, now.getDate()) ?? '';
}
