import {
  applyRate,
  contribution,
  isZero,
  last,
  lastGiven,
  mapAmounts,
  totalOf,
  type Amounts,
  type Cents,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { checksOf, earnableOn, samePayPeriod, type Check } from './checks';
import { GENDERS, subGroupName } from './codes';
import { COMPONENTS, type Component } from './earnable';
import { hireOf, type Hire } from './membership';
import { employerRates, memberRates } from './rates';
import { annualBaseOf, contractSalaryOf } from './salary';
import { taxBasisOn, type Line, type Settings } from './settings';

/** The extract's columns for contribution type 501. A share that the employer picks up is not taxed. */
export const MEMBER_COLUMNS = { preTax: ['member_pretax', 'member_pickup'], postTax: ['member_aftertax'] };

export const WITHHELD = ['preTax', 'postTax', 'annuityPreTax', 'annuityPostTax'] as const;

/** NHRS works these out itself. They are kept to forecast the voucher. */
export const BILLED = ['employerPension', 'medicalSubsidy'] as const;

function memberOf(lines: readonly Line[]) {
  const line = last(lines);
  const ending = lines.findLast(
    (each) => each.hire_date === line.hire_date && (each.termination_date ?? each.death_date),
  );
  return {
    prefix: line.prefix,
    firstName: line.first_name,
    middleName: line.middle_name,
    lastName: line.last_name,
    suffix: line.suffix,
    birthDate: line.birth_date,
    gender: GENDERS[line.sex ?? ''],
    maritalStatus: line.marital_status,
    positionTitle: line.position,
    hireDate: line.hire_date ?? '',
    participationDate: line.participation_date ?? '',
    terminationDate: ending?.termination_date,
    terminationReason: ending?.termination_reason,
    deathDate: ending?.death_date,
    deathType: ending?.death_type,
  };
}

export interface Monthly {
  settings: Settings;
  line: Line;
  facts: ReturnType<typeof memberOf> & {
    /** A `termination` has no pay to go with it. */
    record: 'normal' | 'adjustment' | 'termination';
    subGroup: string;
    begin: IsoDate;
    end: IsoDate;
    payDate: IsoDate;
    employmentType?: string;
    hire?: Hire;
    final?: 'yes';
    /** In cents, as is the contract salary. */
    annualBase?: string;
    contractBegin?: IsoDate;
    contractSalary?: string;
    frequency?: string;
    jobShare?: string;
  };
  amount: Component | (typeof WITHHELD)[number] | (typeof BILLED)[number];
}

export type MonthlyFacts = Monthly['facts'];
type Context = EntryContext<Monthly>;

export const hasMoney = ({ amounts }: { amounts: Amounts<Monthly['amount']> }): boolean =>
  [...COMPONENTS, ...WITHHELD].some((name) => amounts[name] !== 0);

function moneyOf(check: Check, context: Context) {
  const { settings } = context;
  const { lines, subGroup: plan, payDate } = check;
  const earnable = (some: readonly Line[]) => earnableOn(check, some, settings, context);
  const { components, pensionable, excluded, total, problems } = earnable(lines);
  for (const problem of problems) context.flag('NHRS-066', problem);
  for (const { column, amount, reason } of excluded) context.exclude(column, amount, reason);

  const rate = context.rate(memberRates, 'member', payDate, { plan }) ?? 0;
  const basis = taxBasisOn(check.end, plan, settings) === 'pre-tax' ? 'preTax' : 'postTax';
  const dueOn = (salary: Cents) =>
    mapAmounts({ preTax: 0, postTax: 0 }, (_, field) => (field === basis ? applyRate(salary, rate) : 0));
  const due = dueOn(total);
  const keys = { plan, employerType: settings.employerType };
  const billed = (name: keyof typeof employerRates.values): Cents =>
    applyRate(total, context.findRate(employerRates, name, payDate, keys) ?? 0);
  const amounts = {
    annuityPreTax: totalOf(lines, 'annuity_pretax'),
    annuityPostTax: totalOf(lines, 'annuity_aftertax'),
    employerPension: billed('pension'),
    medicalSubsidy: billed('medicalSubsidy'),
    ...components,
    ...mapAmounts(due, (_, field) =>
      contribution(lines, MEMBER_COLUMNS[field], (some) => dueOn(earnable(some).total)[field]),
    ),
  };
  return { amounts, due, pensionable };
}

/** A second check seldom repeats the terms of the job, so it takes what it lacks from its Normal record. */
function termsOf({ lines, contractBegin }: Check, normal: MonthlyFacts | undefined) {
  const given = (valueOf: (line: Line) => string | number | undefined): string | undefined =>
    lines
      .map(valueOf)
      .findLast((value) => value !== undefined)
      ?.toString();
  const sameContract = normal?.contractBegin === contractBegin ? normal : undefined;
  return {
    annualBase: given(annualBaseOf) ?? normal?.annualBase,
    employmentType: given((line) => line.employment_type?.toUpperCase()) ?? normal?.employmentType,
    ...(contractBegin !== undefined && {
      contractSalary: given(contractSalaryOf) ?? sameContract?.contractSalary,
      frequency: given((line) => line.contract_frequency) ?? sameContract?.frequency,
      jobShare: given((line) => line.job_share) ?? sameContract?.jobShare,
    }),
  };
}

function keyOf({ subGroup, begin, end, payDate, contractBegin }: Check): string {
  const contract = contractBegin === undefined ? '' : `, contract of ${contractBegin.slice(0, 4)}`;
  return `${subGroupName(subGroup)} ${begin} to ${end}, paid ${payDate}${contract}`;
}

export function monthlyEntries(lines: readonly Line[], context: Context): NewEntry<Monthly>[] {
  const member = memberOf(lines);
  const checks = checksOf(lines, context.settings).map((check) => ({ check, ...moneyOf(check, context) }));
  const paid = checks.filter(({ amounts }) => !isZero(amounts));
  const before = context.earlier.map(({ facts }) => facts);

  if (paid.length === 0) {
    const [{ check, amounts }, known] = [last(checks), before.at(-1)];
    if (member.terminationDate === known?.terminationDate && member.deathDate === known?.deathDate) return [];
    if (member.terminationDate === undefined && member.deathDate === undefined) return [];
    const { subGroup, begin, end, payDate } = check;
    return [
      { key: 'termination', facts: { ...member, record: 'termination', subGroup, begin, end, payDate }, amounts },
    ];
  }

  const lastEnd = last(paid.map(({ check }) => check.end).sort());
  return paid.map(({ check, ...money }) => {
    const { lines: own, ...when } = check;
    const normal = before.findLast((facts) => facts.record === 'normal' && samePayPeriod(facts, check));
    const adjusts = normal !== undefined || own.some((line) => line.adjustment);
    const ends = check.end === lastEnd && member.terminationDate !== undefined && member.terminationDate <= check.end;
    const final = lastGiven(own, 'final_pay') ?? ends;
    const hiredBefore = before.map(({ hireDate }) => hireDate);
    const facts: MonthlyFacts = {
      record: adjusts ? 'adjustment' : 'normal',
      hire: hireOf(own.find((line) => line.hire_type) ?? last(own), check.begin, hiredBefore, context),
      final: final ? 'yes' : undefined,
      ...member,
      ...when,
      ...termsOf(check, normal),
    };
    before.push(facts);
    const adjustment = adjusts ? `another check for ${check.begin} to ${check.end}` : undefined;
    return { key: keyOf(check), facts, lines: own, adjustment, ...money };
  });
}
