import type { Line, MemberClass, Settings } from './settings';

export const REPORTING_AGENCIES = {
  10: 'State of Hawaii',
  11: 'East West Center',
  12: 'Hawaii Air National Guard',
  13: 'National Guard',
  14: 'DOE certificated',
  15: 'UH Board of Regents (UHPA)',
  18: 'Charter schools (Ceridian)',
  20: 'City and County of Honolulu',
  21: 'Honolulu Board of Water Supply',
  30: 'Hawaii County',
  31: 'Hawaii County Department of Water Supply',
  40: 'Maui County',
  50: 'Kauai County',
};

export const [PRE_TAX, POST_TAX] = ['01', '02'];

/** An employee on whom the employer pays a surcharge is reported with the pay that counts in Tier 2. */
const SURCHARGE = { plan: 'surcharge', tier: '2' } as const;

/** The classes that ERS's memorandum names. The feed gives the rest of its chart. */
const CLASSES: Record<string, MemberClass> = {
  H0: { plan: 'hybrid', tier: '1' },
  H1: { plan: 'hybrid', tier: '2' },
  B1: { plan: 'contributory-special', tier: '2' },
  R1: SURCHARGE,
  R2: SURCHARGE,
  M0: SURCHARGE,
};

/** `11H1` is group 11, class H1. */
export const codesOf = ({ plan }: Line) => ({ groupCode: plan?.slice(0, 2), classCode: plan?.slice(2) });

export function classOf(line: Line, { classes }: Settings): MemberClass | undefined {
  const classCode = line.plan?.slice(2) ?? '';
  return classCode.length === 2 ? (classes[classCode] ?? CLASSES[classCode]) : undefined;
}

export const payRateCodeOf = ({ pay_basis, salaried }: Line): string | undefined =>
  pay_basis && (pay_basis === 'hourly' && !salaried ? 'H0' : 'SL');
