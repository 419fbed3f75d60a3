import { BOTH_SHARES } from '../kit';
import type { Identity } from './identity';
import type { Line, Settings } from './settings';

/** The contributions of an RP20, and the extract's columns for them. */
export const CONTRIBUTION_COLUMNS = {
  member: BOTH_SHARES.member,
  memberCare: ['member_care'],
  employerCare: ['employer_care'],
  federalFund: ['federal_fund'],
  federalCare: ['federal_care'],
  statutoryMinimum: ['statutory_minimum'],
  newMember: ['new_member'],
  publicEducation: ['public_education'],
};

export type Contribution = keyof typeof CONTRIBUTION_COLUMNS;

export const CONTRIBUTIONS = Object.keys(CONTRIBUTION_COLUMNS) as Contribution[];

export interface RegularPayroll {
  settings: Settings;
  line: Line;
  facts: Identity & { position: string; payUnit?: string; zeroDaysReason?: string };
  amount:
    | Contribution
    | 'hours'
    | 'hoursScheduled'
    | 'days'
    | 'eligible'
    | 'performance'
    | 'gross'
    | 'grant'
    | 'stateMinimum'
    | 'servicePurchase';
}
