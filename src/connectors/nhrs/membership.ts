import type { Context, IsoDate } from '../kit';
import type { Line } from './settings';

/** What Tier Lookup says of an SSN that NHRS does not know. */
export const NOT_FOUND = 'NOT FOUND';

type Lookup = Pick<Context, 'agencyFacts'>;

/** Someone who has never been a member joins Tier C. */
export function lookedUpTier(ssn: string, context: Lookup): string | undefined {
  const tier = context.agencyFacts(ssn)?.tier;
  return tier === NOT_FOUND ? 'C' : tier;
}

/** NHRS's word wins over payroll's, except for A/C, where payroll says which tier's pay rules NHRS has told it to use. */
export function tierOf(line: Line, context: Lookup): string | undefined {
  const tier = lookedUpTier(line.ssn, context);
  return tier === undefined || tier === 'A/C' ? (line.tier ?? tier) : tier;
}

export type Hire = 'new' | 'rehire' | 'unknown';

/** Undefined unless this is a hire's first pay. `hiredBefore` holds the hire dates of the member's earlier pay. */
export function hireOf(line: Line, begin: IsoDate, hiredBefore: readonly IsoDate[], context: Lookup): Hire | undefined {
  if (hiredBefore.includes(line.hire_date ?? '')) return undefined;
  const stated = line.hire_type === 'new' || line.hire_type === 'rehire' ? line.hire_type : undefined;
  // On a feed's first month nobody has earlier pay, so that alone does not make a hire.
  if (stated !== undefined || (line.participation_date ?? '') < begin) return stated;
  if (hiredBefore.length > 0) return 'rehire';
  const tier = context.agencyFacts(line.ssn)?.tier;
  return tier === undefined ? 'unknown' : tier === NOT_FOUND ? 'new' : 'rehire';
}

/** The parts of a North American number that DRS takes; undefined for any other. */
export function phoneParts(phone: string): { areaCode: string; number: string; extension?: string } | undefined {
  const match = /^(?:\+?1)?([2-9]\d\d)([2-9]\d{6})(?:(?:x|ext)(\d+))?$/i.exec(phone.replace(/[\s().-]/g, ''));
  return match ? { areaCode: match[1] ?? '', number: match[2] ?? '', extension: match[3] } : undefined;
}
