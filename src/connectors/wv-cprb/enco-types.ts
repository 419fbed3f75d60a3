import type { IsoDate, PersonFacts } from '../kit';
import type { Line, Settings } from './settings';

/** What COMPASS calls an employment classification. */
export interface Enrollment {
  /** A change in any part of it ends the enrollment and begins another. */
  classification: string;
  group: string;
  jobPosition?: string;
  positionStatus?: string;
  contractLength?: string;
  hired?: IsoDate;
  begin: IsoDate;
  end?: IsoDate;
  endReason?: string;
  /** The start of the latest pay period under it. */
  lastPaidFrom: IsoDate;
}

export interface Enco {
  settings: Settings;
  line: Line;
  facts: PersonFacts & Pick<Enrollment, keyof Enrollment> & { cprbId?: string; reason: string; periodEnd: IsoDate };
  amount: 'salary' | 'member' | 'employer';
}
