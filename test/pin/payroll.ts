// The invented payrolls that a release is pinned with. Each is five pay runs: four are recorded, and one is left to file.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseYaml } from '../../src/layouts/yaml-file';
import { addDays } from '../../src/payroll/dates';
import { csv } from '../support/build';

const FOLDER = join(__dirname, 'payrolls');
const EXAMPLES = join(__dirname, '../../examples');

const month = (end) => [`${end.slice(0, 8)}01`, end, end];
const twoWeeks = (paid) => [addDays(paid, -18), addDays(paid, -5), paid];

/** Each run's first day, last day and pay date. The last run of each is paid after all the others. */
const CALENDARS = {
  monthly: ['2025-01-31', '2025-02-28', '2025-03-31', '2025-04-30', '2025-05-31'].map(month),
  biweekly: ['2025-03-07', '2025-03-21', '2025-04-04', '2025-04-18', '2025-05-02'].map(twoWeeks),
  semimonthly: [
    ['2025-02-16', '2025-02-28', '2025-03-05'],
    ['2025-03-01', '2025-03-15', '2025-03-20'],
    ['2025-03-16', '2025-03-31', '2025-04-05'],
    ['2025-04-01', '2025-04-15', '2025-04-20'],
    ['2025-04-16', '2025-04-30', '2025-05-05'],
  ],
  yearly: ['2021-12-31', '2022-12-31', '2023-12-31', '2024-12-31', '2025-12-31'].map(month),
};

const NAMES =
  'Ada Alder,Ben Birch,Cora Cedar,Dev Dogwood,Eve Elm,Finn Fir,Gia Gum,Hal Hazel,Ida Ivy,Jo Juniper,Kit Kapok,Lou Larch'.split(
    ',',
  );

function personOf(who) {
  const [first_name, last_name] = NAMES[who].split(' ');
  const number = String(who + 1).padStart(4, '0');
  return {
    ...{ employee_id: `1${number}`, ssn: `90060${number}`, first_name, last_name, birth_date: `${1970 + who}-03-14` },
    ...{ sex: 'FM'[who % 2], address_1: `${who + 1} Orchard Rd`, city: 'Orchard', state: 'VT', zip: '05000' },
  };
}

/**
 * A row is paid `from` one run `to` another. `once` changes one run, and `since` that run and the later ones.
 * `corrected` is what payroll later finds to have been true all along. `who` gives a person a second row.
 */
function rowsOf({ calendar, everyone, rows }, run, isCorrected) {
  const [period_start, period_end, pay_date] = CALENDARS[calendar][run];
  return rows.flatMap(({ from = 0, to = Infinity, once = {}, since = {}, corrected, who, ...cells }, index) => {
    if (run < from || run > to) return [];
    const standing = Object.entries(since).flatMap(([first, changes]) => (first <= run ? [changes] : []));
    const dated = { ...personOf(Number(who ?? index)), period_start, period_end, pay_date, ...everyone, ...cells };
    return [Object.assign(dated, isCorrected && corrected, ...standing, once[run])];
  });
}

/** What the correction that is left to file adds to the first row's cell, in cents. */
export const RAISE = 100_00;

function load(name) {
  const payroll = parseYaml(name, readFileSync(join(FOLDER, name), 'utf8')).data;
  const { feed, calendar, raise = 'regular', raiseIn = 1 } = payroll;
  const id = name.replace('.yaml', '');
  // Every run has every column, as an export does.
  const blank = Object.fromEntries(
    [0, 1, 2, 3, 4].flatMap((run) => rowsOf(payroll, run, true).flatMap(Object.keys)).map((column) => [column, '']),
  );
  const extract = (run, rows, suffix = '') => ({
    name: `run-${run}${suffix}.csv`,
    text: csv(rows.map((row) => ({ ...blank, ...row }))),
  });
  const paid = (run) => extract(run, rowsOf(payroll, run, run >= 2));
  const corrected = (run) => extract(run, rowsOf(payroll, run, true), '-corrected');
  const raised = rowsOf(payroll, Number(raiseIn), true);
  for (const column of [raise].flat()) raised[0][column] = (Number(raised[0][column]) + RAISE / 100).toFixed(2);
  const extracts = [
    [paid(0)],
    [paid(1)],
    [corrected(0), corrected(1), paid(2)],
    [paid(3)],
    [extract(raiseIn, raised, '-raised'), paid(4)],
  ];
  const files = feed.definition ? { [feed.definition]: readFileSync(join(EXAMPLES, feed.definition), 'utf8') } : {};
  const nights = extracts.map((own, run) => ({ feed: id, on: CALENDARS[calendar][run][2], extracts: own }));
  return { id, feed, files, nights: nights.slice(0, -1), next: nights.at(-1) };
}

export const payrolls = () => readdirSync(FOLDER).map(load);
