/** Our code for an employee who is not a member, and so is in no record. */
export const NOT_A_MEMBER = 'NONE';

export const PLANS = {
  MAIN: 'Main plan, first enrolled before 2020',
  MN20: "Main plan, first enrolled from 2020 to 2024 (a vendor's code)",
  DICM: 'Defined Contribution',
  DC20: "Defined Contribution 2020 (a vendor's code)",
  DC25: "Defined Contribution 2025 (a vendor's code)",
  LEOE: 'Public Safety with prior service',
  LENE: 'Public Safety without prior service',
  NAGD: 'National Guard',
  HWPL: 'Highway Patrol',
  JDGS: 'Judges',
  JBSR: 'Job Service',
  [NOT_A_MEMBER]: 'Not a member: left out of the file (our code)',
};

export const DC_PLANS = ['DICM', 'DC20', 'DC25'];

export const FIRST_ENROLLED: Record<string, [from: string, to: string] | undefined> = {
  MAIN: ['0', '2019-12-31'],
  DICM: ['0', '2019-12-31'],
  MN20: ['2020-01-01', '2024-12-31'],
  DC20: ['2020-01-01', '2024-12-31'],
  DC25: ['2025-01-01', '9'],
};
