import type { IsoDate, Share } from '../kit';
import type { Format } from './formats';
import type { Service } from './service';
import type { Line, Settings } from './settings';

export interface Contributions {
  settings: Settings;
  line: Line;
  facts: Service & {
    plan: string;
    tier?: string;
    memberRate?: string;
    employerRate?: string;
    lastName?: string;
    firstName?: string;
    middleName?: string;
    payDate: IsoDate;
    payPeriodEnd?: IsoDate;
    format: Format;
  };
  /** `earnings` is all that is reported, and `base` the part of it that bears contributions. */
  amount: 'earnings' | 'base' | Share;
}
