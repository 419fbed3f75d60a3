import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ACCEPTANCE = join(__dirname, '../acceptance/ndpers');

const text = (name) => readFileSync(join(ACCEPTANCE, name), 'utf8');

export const SEPTEMBER = text('september.csv');
export const CORRECTED = text('september-corrected.csv');
export const OCTOBER = text('october.csv');

export const SEPTEMBER_FILE = 'Retirement_019200_09_2024.txt';
export const SEPTEMBER_FILES = { [SEPTEMBER_FILE]: text(`expected-september/${SEPTEMBER_FILE}`) };
export const OCTOBER_FILES = {
  'Retirement_019200_10_2024.txt': text('expected-october/Retirement_019200_10_2024.txt'),
  'Retirement_019200_10_2024_negative.txt': text('expected-october/negative-adjustments.txt'),
  'Retirement_019200_10_2024_positive.txt': text('expected-october/positive-adjustments.txt'),
};

/** The text of each plain file in a folder, by name. */
export function filesIn(folder, wanted = () => true) {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return {};
  }
  const names = entries.filter((entry) => entry.isFile() && wanted(entry.name)).map(({ name }) => name);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}
