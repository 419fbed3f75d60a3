import {
  formatDate,
  last,
  mapAmounts,
  recordMaker,
  sum,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type ReportPosting,
} from '../kit';
import { isIntegrated, payOf, type Biweekly } from './entries';
import { psbiweeklyRecords, registerRecords } from './records';
import { DEDUCTIONS, NOT_A_MEMBER, REGISTER_FIELDS, type Settings } from './settings';

type Posting = ReportPosting<Biweekly>;

const record = recordMaker({ ...psbiweeklyRecords, ...registerRecords });

const flag = (value: boolean | undefined, { values }: Settings): string => (value ? values.yes : values.no);

// Only pay that is told for the first time goes in a file, so each posting has its lines.
const linesOf = ({ paid }: Posting) => paid?.lines ?? [];

function member(posting: Posting, settings: Settings): AgencyRecord {
  const { ssn, facts, amounts } = posting;
  const line = last(linesOf(posting));
  const values = {
    ...amounts,
    employeeId: line.employee_id,
    ssn,
    name: facts.name,
    address1: line.address_1,
    address2: line.address_2,
    city: line.city,
    state: line.state,
    zip: line.zip?.replace(/^(\d{5})-?(\d{4})$/, settings.formats.zipDash ? '$1-$2' : '$1$2'),
    birthDate: line.birth_date,
    serviceDate: line.hire_date,
    entryDate: line.entry_date,
    entryAge: line.entry_age,
    gender: Object.entries(settings.values.sex).find(([sex]) => sex === line.sex)?.[1] ?? line.sex,
    maritalStatus: line.marital_status,
    payrollUpdate: line.payroll_update,
    oldSickLeave: line.old_sick_leave,
    oldAnnualLeave: line.old_annual_leave,
    annualLeave: line.annual_leave,
    departmentNumber: line.department_number,
    departmentName: line.department_name,
    jobCode: line.job_code,
    jobTitle: line.job_title,
    employeeClass: line.employee_class,
    fullOrPartTime: line.full_part_time,
    percentTime: line.percent_time,
    integrated: flag(isIntegrated(line, settings), settings),
    membership: facts.plan === NOT_A_MEMBER ? undefined : facts.plan,
    status: line.status,
    statusDate: line.status_date,
    action: line.action,
    actionReason: line.action_reason,
    thirtyYears: flag(line.thirty_years, settings),
    frequency: settings.values.biweekly,
    pay: payOf(linesOf(posting), settings),
    basicRest: amounts.basic - amounts.basicFirst,
    colRest: amounts.col - amounts.colFirst,
    suppRest: amounts.supp - amounts.suppFirst,
    suppColRest: amounts.suppCol - amounts.suppColFirst,
  };
  return record('member', values, { postings: [posting] });
}

function deduction(posting: Posting, settings: Settings): AgencyRecord {
  const { ssn, facts, amounts } = posting;
  const line = last(linesOf(posting));
  const membership = settings.memberships[facts.plan ?? ''];
  const pairing = settings.register[membership?.category ?? 'general'];
  const totals = REGISTER_FIELDS.map(
    (field) => [field, sum(DEDUCTIONS, (name) => (pairing[name] === field ? amounts[name] : 0))] as const,
  );
  const values = {
    periodStart: line.period_start,
    periodEnd: line.period_end,
    employeeId: line.employee_id,
    ssn,
    name: facts.name,
    offCycle: flag(line.off_cycle, settings),
    membership: membership?.register,
    ...Object.fromEntries(totals),
  };
  // The register repeats regular pay's money, which must count as told only once.
  const told = facts.offCycle ? posting : { ...posting, amounts: mapAmounts(amounts, () => 0) };
  return record('deduction', values, { postings: [told] });
}

/** Both files come from the same amounts and go in one submission, so they cannot part. */
export function biweeklyFiles(postings: readonly Posting[], { settings, period }: FileContext<Biweekly>): AgencyFile[] {
  const regular = postings.filter(({ facts }) => !facts.offCycle);
  const deducted = postings.filter(
    ({ facts, amounts }) => facts.offCycle !== undefined || DEDUCTIONS.some((name) => amounts[name] !== 0),
  );
  const date = formatDate(period, 'YYYYMMDD');
  return [
    { name: `PSBiweekly_${date}.txt`, layout: 'psbiweekly', records: regular.map((each) => member(each, settings)) },
    {
      name: `DeductionRegister_${date}.txt`,
      layout: 'register',
      records: deducted.map((each) => deduction(each, settings)),
    },
  ].filter(({ records }) => records.length > 0);
}
