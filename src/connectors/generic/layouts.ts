import { layoutFrom } from '../../layouts/layout';
import { whereIs, type YamlFile } from '../../layouts/yaml-file';
import type { ColumnKind } from '../../payroll/columns';
import { Refusal } from '../../payroll/refusal';
import { unique, type Layout, type RecordField, type RecordFields, type RecordTypes } from '../kit';
import { layoutFaults } from '../layout-check';
import { amountsOf } from './entries';
import { refuse, type Agency, type ReportSpec } from './schema';

export const layoutsIn = (file: YamlFile, written: readonly unknown[]): Layout[] =>
  written.map((data, index) => layoutFrom(data, file, ['layouts', index]));

/** Refuses a layout's gaps, overlaps and wrong types, each at its record or field. */
export function refuseFaults(file: YamlFile, index: number, layout: Layout, types: RecordTypes): void {
  const faults = layoutFaults(layout, types)
    .filter(({ severity }) => severity === 'error')
    .map(({ path, message, fix }) => `${whereIs([file], ['layouts', index, ...path])}${message} ${fix}`);
  if (faults.length > 0) throw new Refusal(faults.join('\n'));
}

const FILE_FIELDS = {
  employerId: { label: 'Employer ID', type: 'text' },
  employerName: { label: 'Employer Name', type: 'text' },
  reportStart: { label: 'Report Start', type: 'date' },
  reportEnd: { label: 'Report End', type: 'date' },
  sequence: { label: 'Sequence', type: 'digits' },
} as const satisfies RecordFields;

const DETAIL_FIELDS = {
  postingKind: { label: 'Record Kind', type: 'text' },
  postingStart: { label: 'Start of the Period Reported', type: 'date' },
  postingEnd: { label: 'End of the Period Reported', type: 'date' },
  middleInitial: { label: 'Middle Initial', type: 'text', column: 'middle_name' },
} as const satisfies RecordFields;

const TYPES: Partial<Record<ColumnKind, RecordField['type']>> = { date: 'date', money: 'money', quantity: 'number' };

/** Every position of every edition of a layout, with its place in the file. */
export const positionsOf = ({ layouts }: Agency, id: string) =>
  layouts.flatMap((layout, l) =>
    (layout.id === id ? layout.records : []).flatMap(({ of, fields }, r) =>
      fields.map((field, f) => ({ ...field, of, at: ['layouts', l, 'records', r, 'fields', f] })),
    ),
  );

/** The columns whose values a report's records hold. The member's id is not one, since it follows a correction. */
export function factsOf(agency: Agency, spec: ReportSpec): string[] {
  const placed = positionsOf(agency, spec.layout).map(({ field }) =>
    field === 'middleInitial' ? 'middle_name' : field,
  );
  return unique([...spec.by, ...(spec.compare ?? []), ...placed.filter((name) => name !== undefined)]).filter(
    (name) => Object.hasOwn(agency.columns, name) && name !== agency.memberId && !amountsOf(spec).includes(name),
  );
}

/** The records that a report's layout may place: a `detail` for each posting, within a `file` if it has one. */
export function recordTypesOf(agency: Agency, spec: ReportSpec): RecordTypes {
  const { file, columns, memberId } = agency;
  const positions = positionsOf(agency, spec.layout);
  const label = (name: string): string => positions.find(({ field }) => field === name)?.name ?? name;
  const signed =
    spec.corrections === 'reverse-and-replace' || (spec.corrections === 'delta' && !spec.byHand.adjustment);
  const fields: Record<string, RecordField> = { ...DETAIL_FIELDS };
  for (const name of [memberId, ...factsOf(agency, spec)]) {
    const type = TYPES[columns[name]?.kind ?? 'text'] ?? 'text';
    fields[name] = { label: label(name), type, column: name, required: name === memberId };
  }
  for (const name of amountsOf(spec)) {
    const column = (spec.amounts[name] ?? spec.contributions[name])?.columns[0];
    fields[name] = {
      label: label(name),
      type: columns[column ?? '']?.kind === 'quantity' ? 'number' : 'money',
      column,
      signed,
    };
  }
  // Without it, a record that takes money back would read as one that adds it.
  if (spec.corrections === 'by-type') fields.postingKind = { ...DETAIL_FIELDS.postingKind, required: true };

  for (const { field = '', column, at } of positions) {
    if (column !== undefined) refuse(file, [...at, 'column'], 'In a definition, write "field" in place of "column"');
    if (field && !Object.hasOwn(fields, field) && !Object.hasOwn(FILE_FIELDS, field)) {
      refuse(file, [...at, 'field'], `There is no column "${field}", and the ${spec.id} report has no such amount`);
    }
    const isPaid = /^(earning|contribution)$/.test(columns[field]?.kind ?? '') || /^(hours|days|gross)$/.test(field);
    if (isPaid && !amountsOf(spec).includes(field)) {
      refuse(file, [...at, 'field'], `"${field}" must be added up. Name it under the ${spec.id} report's "amounts"`);
    }
  }
  return positions.some(({ of }) => of === 'file')
    ? { file: { fields: FILE_FIELDS }, detail: { fields, within: 'file' } }
    : { detail: { fields: { ...FILE_FIELDS, ...fields } } };
}
