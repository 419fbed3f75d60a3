import type { IsoDate } from '../kit';
import type { Job } from './records';
import type { Salary } from './salary';
import type { Line, Settings } from './settings';

export const NAME = ['lastName', 'firstName', 'middleName', 'suffix'] as const;
export const ADDRESS = ['address1', 'address2', 'apartment', 'city', 'state', 'zip'] as const;

export type Person = Partial<Record<(typeof NAME | typeof ADDRESS)[number], string>>;

export interface Summary {
  settings: Settings;
  line: Line;
  facts: Person &
    Job & {
      /** A part of the pay, or a notice. */
      part: Salary['part'] | 'enrollment' | 'demographics' | 'status';
      start: IsoDate;
      end: IsoDate;
      hireDate?: IsoDate;
      finalPay?: string;
      status?: string;
      /** Set on a status that no pay of its month covers. */
      alone?: 'yes';
      /** On a notice, all the personal data, so that a correction of it shows. */
      person?: string;
    };
  /** Retirement salary is `earnings` and `premiums`. A notice counts 1, so that one added or taken back is a difference. */
  amount: 'gross' | 'earnings' | 'premiums' | 'member' | 'employer' | 'hours' | 'notices';
}
