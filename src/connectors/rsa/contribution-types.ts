import type { IsoDate } from '../kit';
import type { JobFacts } from './job';
import type { Line, Settings } from './settings';

export const MONEY = ['member', 'employer', 'rsa1PreTax', 'rsa1PostTax'] as const;

export interface Contribution {
  settings: Settings;
  line: Line;
  facts: JobFacts & {
    lastName?: string;
    firstName?: string;
    /** Only where the extract states it. */
    begin?: IsoDate;
    hired?: IsoDate;
    reason: string;
    periodStart?: IsoDate;
    periodEnd: IsoDate;
    payRate?: string;
    units?: string;
    expectedUnits?: string;
  };
  amount: (typeof MONEY)[number] | 'wages' | 'pensionable';
}
