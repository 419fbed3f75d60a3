/** Ours, for an employee who is not reported. */
export const NOT_A_MEMBER = 'NONE';

export const PLANS = {
  STG: 'TSERS general member',
  LOCG: 'LGERS general member',
  STL: 'State law enforcement (not confirmed)',
  LOCL: 'Local law enforcement (not confirmed)',
  STDIS: 'On the state disability plan',
  LOCWP: "In a local employer's waiting period",
  STRS: 'Rehired state retiree, under earnings restrictions',
  LOCRS: 'Rehired local retiree, under earnings restrictions',
  STRE: 'Rehired state retiree, exempt from the earnings limit',
  [NOT_A_MEMBER]: 'Not a member, and never reported',
};

export const RETIREE_PLANS = ['STRS', 'LOCRS', 'STRE'];

/** The plans that are reported only as 0.00, each with its pay type. */
export const UNPAID_PLANS: Partial<Record<string, string>> = { STDIS: 'LEAVEPAY', LOCWP: 'REG' };

/** The plans in which ORBIT keeps a 0.00 record for leave. */
export const LEAVE_PLANS = ['STG', 'LOCG'];

export const hasSalary = ({ plan = '' }: { plan?: string }): boolean =>
  plan !== NOT_A_MEMBER && UNPAID_PLANS[plan] === undefined;

export const [RETRO, PRIOR] = ['RETRO', 'PRIOR PERIOD ADJ'];

/** How far before the report date a pay period may begin. */
export const WINDOW_DAYS = 90;
