import type { Context, IsoDate, Problem } from '../kit';
import { STRUCTURE_OF, type MatchFacts } from './match-response';
import type { Line, Settings } from './settings';

export type Known = Pick<Context, 'agencyFacts'> & { settings: Settings };

export const matchOf = (ssn: string, context: Pick<Context, 'agencyFacts'>): MatchFacts =>
  context.agencyFacts(ssn) ?? {};

/** Whether Employee Match has the person in Defined Benefit on a date. Undefined if it has not said. */
export function isMemberOn(date: IsoDate, { outcome, membership, memberSince = '' }: MatchFacts): boolean | undefined {
  if (membership === 'member') return memberSince <= date;
  return membership === 'nonmember' || outcome === 'unknown' ? false : undefined;
}

/** Whether the job is one that Cash Balance may cover, where the employer offers it. */
export function isCashBalanceJob({ employment_type: type = '', adjunct = false }: Line, settings: Settings): boolean {
  if (type === 'trustee') return true;
  return settings.employerType === 'college' ? adjunct : ['part-time', 'hourly', 'daily', 'substitute'].includes(type);
}

/** Cash Balance is elected employer by employer, so only payroll can say who is in it. */
const mayElect = (line: Line, settings: Settings): boolean =>
  settings.offersCashBalance && isCashBalanceJob(line, settings);

/** Payroll's plan or, where it gives none, the membership that Employee Match shows. */
export function planOf(line: Line, context: Known): string | undefined {
  if (line.plan !== undefined || mayElect(line, context.settings)) return line.plan;
  const member = isMemberOn(line.period_end ?? line.pay_date, matchOf(line.ssn, context));
  return member === undefined ? undefined : member ? 'DB' : 'NONMEMBER';
}

export function matchedTier(line: Line, context: Known): string | undefined {
  const { dbTier = '', cbTier = '' } = matchOf(line.ssn, context);
  return STRUCTURE_OF.get(line.plan === 'CB' ? cbTier : dbTier);
}

/** CalSTRS decides the benefit structure, and a hire date does not, so its word comes before payroll's. */
export const tierOf = (line: Line, context: Known): string | undefined => matchedTier(line, context) ?? line.tier;

export function unsettled(line: Line, context: Known): Problem | false {
  const plan = planOf(line, context);
  const column = plan === undefined ? 'plan' : 'tier';
  const settled = plan !== undefined && (!['DB', 'CB'].includes(plan) || tierOf(line, context) !== undefined);
  if (settled || line.unread?.includes(column)) return false;
  if (plan === undefined && mayElect(line, context.settings)) {
    return { column, message: 'The job is open to Cash Balance, and the row has no plan.', fix: 'Fill it in.' };
  }
  const asked = matchOf(line.ssn, context).outcome !== undefined;
  return {
    column,
    message: `The row has no ${column}, and ${asked ? 'Employee Match did not settle it' : 'there is no Employee Match response for the person'}.`,
    fix: asked ? 'Check the SSN and birth date, or fill it in.' : 'File the match report first, or fill it in.',
  };
}
