import type { AgencyResponse, Report } from '../connectors/kit';
import { layoutOn, type Feed } from '../feeds/feed';
import { readRecords } from '../layouts/read';
import type { IsoDate } from '../payroll/dates';
import type { BuiltFile } from './write-file';

/** Has the connector read a response against the files that were sent. Undefined if it knows no response. */
export function readResponse(
  feed: Feed,
  report: Report,
  bytes: Uint8Array,
  sent: readonly Pick<BuiltFile, 'name' | 'layout' | 'bytes'>[],
  date: IsoDate,
): AgencyResponse | undefined {
  const read = (layout: string, content: Uint8Array) => readRecords(layoutOn(feed, layout, date), content);
  const files = sent.map((file) => ({ name: file.name, records: read(file.layout, file.bytes).records }));
  return report.response?.(bytes, files, (layout) => read(layout, bytes));
}
