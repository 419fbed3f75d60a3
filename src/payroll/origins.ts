import type { PayLine, Source } from './pay-line';
import type { PayRun } from './pay-runs';

interface Origin {
  source: Pick<Source, 'file' | 'extract' | 'arrival'>;
  row: number;
}

/** The number of a line's extract, which is higher for one that came later. */
export const extractOf = ({ source }: Origin): string => source.extract ?? String(source.arrival ?? 0);

/** Where a line came from, which outlasts a corrected SSN and a second reading. */
export const originOf = (line: Origin): string => `${extractOf(line)}|${line.source.file}|${line.row}`;

/** How many of some origins each extract has. */
export function countByExtract(origins: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const origin of origins) {
    const extract = origin.slice(0, origin.indexOf('|'));
    counts.set(extract, (counts.get(extract) ?? 0) + 1);
  }
  return counts;
}

export function withoutLines(runs: readonly PayRun[], origins: ReadonlySet<string>): PayRun[] {
  if (origins.size === 0) return [...runs];
  const extracts = countByExtract(origins);
  const stays = (line: PayLine): boolean => !extracts.has(extractOf(line)) || !origins.has(originOf(line));
  return runs.flatMap((run) => {
    const lines = run.lines.filter(stays);
    return lines.length > 0 ? [{ ...run, lines, gaveWay: lines.length * 2 < run.lines.length || undefined }] : [];
  });
}
