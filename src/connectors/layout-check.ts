import { endOf, type Layout, type LayoutField, type LayoutRecord } from '../layouts/layout';
import type { Finding, Severity } from '../payroll/finding';
import { lookUp } from '../payroll/lists';
import type { RecordField, RecordTypes } from './kit';

type Fault = [message: string, fix: string, severity?: Severity];

/** With no field, it is the record's. */
type PlacedFault = [field: LayoutField | undefined, fault: Fault];

/** The fields that a record may place: its own, then those of the records around it. */
export function fieldsWithin(types: RecordTypes, type: string | undefined): Record<string, RecordField> {
  const record = type === undefined ? undefined : lookUp(types, type);
  return record ? { ...fieldsWithin(types, record.within), ...record.fields } : {};
}

const span = (from: number, to: number): string => (from === to ? `column ${from}` : `columns ${from} to ${to}`);

function* positionFaults(record: LayoutRecord): Iterable<PlacedFault> {
  let before: LayoutField | undefined;
  const gapTo = (start: number): PlacedFault[] => {
    const next = before ? endOf(before) + 1 : 1;
    return start > next
      ? [[undefined, [`no field covers ${span(next, start - 1)}.`, 'Add the field, or a filler with no value.']]]
      : [];
  };
  for (const field of record.fields.toSorted((a, b) => (a.start ?? 0) - (b.start ?? 0))) {
    yield* gapTo(field.start ?? 1);
    if (before && (field.start ?? 1) <= endOf(before)) {
      const shared = span(field.start ?? 1, Math.min(endOf(before), endOf(field)));
      yield [field, [`${field.name} overlaps ${before.name} in ${shared}.`, "Check both against the agency's table."]];
    }
    if (!before || endOf(field) > endOf(before)) before = field;
  }
  yield* gapTo((record.length ?? 0) + 1);
  if (before && endOf(before) > (record.length ?? 0)) {
    const message = `${before.name} ends at ${endOf(before)}, past the length of ${record.length ?? 0}.`;
    yield [before, [message, 'Correct one of them.']];
  }
}

function* fieldFaults(field: LayoutField, record: LayoutRecord, types: RecordTypes): Iterable<Fault> {
  const available = fieldsWithin(types, record.of);
  const { name, length = Infinity } = field;
  if (field.unbound) {
    const fix =
      'In place of "unbound", give it a field, a constant or a column of the extract; or nothing, for a blank.';
    yield [
      `${name} is unbound${field.required ? '' : ', and is left blank'}.`,
      fix,
      field.required ? 'error' : 'warning',
    ];
  }
  if ((field.constant?.length ?? 0) > length)
    yield [`the constant of ${name} is longer than the field.`, 'Shorten it.'];
  if (field.type === 'date' && (field.format ?? 'YYYY-MM-DD').length > length) {
    yield [
      `${name} is too short for its date format.`,
      'Give it the "format" that the agency wants, such as MMDDYYYY.',
    ];
  }
  for (const reference of [...(field.sum ?? []), ...(field.distinct ? [field.distinct] : [])]) {
    const [type = '', value = ''] = reference.split('.');
    if (!lookUp(types, type)?.fields[value])
      yield [`${name} totals ${reference}, which does not exist.`, 'Correct the name.'];
  }
  for (const type of field.count ?? []) {
    if (!lookUp(types, type)) yield [`${name} counts ${type}, which does not exist.`, 'Correct the name.'];
  }
  if (field.field === undefined) return;
  const source = lookUp(available, field.field);
  if (!source) {
    yield [`${name} takes "${field.field}", which does not exist.`, `Use one of ${Object.keys(available).join(', ')}.`];
    return;
  }
  const numeric = (type: string): boolean => ['money', 'number', 'sign'].includes(type);
  if (
    !field.codes &&
    (numeric(source.type) !== numeric(field.type) || (field.type === 'date' && source.type !== 'date'))
  ) {
    yield [
      `${name} has the type ${field.type}, but ${field.field} is ${source.type}.`,
      `Set its type to ${source.type}.`,
    ];
  }
  if (source.signed && field.type !== 'sign' && field.sign === 'none') {
    yield [`${name} can be negative and has no sign.`, 'Set "sign" as the agency wants it.', 'warning'];
  }
  if (
    field.sign === 'separate' &&
    !record.fields.some((other) => other.type === 'sign' && other.field === field.field)
  ) {
    yield [
      `${name} has a separate sign, but no position holds it.`,
      `Add one with type sign and field ${field.field}.`,
    ];
  }
}

function* recordFaults(record: LayoutRecord, layout: Layout, types: RecordTypes): Iterable<PlacedFault> {
  if (!lookUp(types, record.of)) {
    yield [
      undefined,
      [`the connector has no record "${record.of}".`, `Set "of" to one of ${Object.keys(types).join(', ')}.`],
    ];
    return;
  }
  if (layout.format === 'fixed') yield* positionFaults(record);
  for (const field of record.fields) for (const fault of fieldFaults(field, record, types)) yield [field, fault];
}

/** A layout's fault, with the place of the record or field that it is in. */
export interface LayoutFault extends Pick<Finding, 'severity' | 'message' | 'fix'> {
  path: (string | number)[];
}

const at = (path: LayoutFault['path'], [message, fix, severity = 'error']: Fault): LayoutFault => ({
  path,
  severity,
  message,
  fix,
});

/** Finds gaps, overlaps, wrong lengths and unbound fields. With no errors, a layout is complete. */
export function layoutFaults(layout: Layout, types: RecordTypes): LayoutFault[] {
  const faults = layout.records.flatMap((record, index) =>
    [...recordFaults(record, layout, types)].map(([field, [message, ...rest]]) =>
      at(
        ['records', index, ...(field ? ['fields', record.fields.indexOf(field)] : [])],
        [`In ${record.name}, ${message}`, ...rest],
      ),
    ),
  );
  const isWithin = (inner: string | undefined, outer: string): boolean =>
    inner !== undefined && (inner === outer || isWithin(lookUp(types, inner)?.within, outer));
  for (const [type, { fields }] of Object.entries(types)) {
    const placed = layout.records.filter(({ of }) => isWithin(of, type)).flatMap((record) => record.fields);
    if (placed.length === 0) {
      faults.push(at([], [`There is no record for ${type}.`, 'Add one before a report needs it.', 'warning']));
      continue;
    }
    for (const [name, { label, required }] of Object.entries(fields)) {
      if (!required || placed.some(({ field, type }) => field === name && type !== 'sign')) continue;
      faults.push(
        at([], [`No position of ${type} takes ${label}, which is required.`, `Give its position "field: ${name}".`]),
      );
    }
  }
  return faults;
}

export const checkLayout = (layout: Layout, types: RecordTypes, file = `layout ${layout.id}`): Finding[] =>
  layoutFaults(layout, types).map(({ severity, message, fix }) => ({
    rule: 'LAYOUT-011',
    severity,
    file,
    message,
    fix,
  }));
