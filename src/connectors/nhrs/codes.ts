export const [EMPLOYEE, TEACHER, FIRE, POLICE] = ['3123', '30000163', '30000164', '30000165'];

/** Our codes for people who are in no monthly batch. */
const NOT_A_MEMBER = 'NONE';
export const RETIREE = 'RETIREE';

const VENDOR_TEACHER = '0163';

const SUB_GROUPS: Record<string, string> = {
  [EMPLOYEE]: 'Employee',
  [TEACHER]: 'Teacher',
  [FIRE]: 'Fire',
  [POLICE]: 'Police',
};

export const subGroupOf = ({ plan = '' }: { plan?: string }): string => (plan === VENDOR_TEACHER ? TEACHER : plan);

export const subGroupName = (subGroup: string): string => SUB_GROUPS[subGroup] ?? subGroup;

export const isGroupII = (subGroup: string): boolean => subGroup === FIRE || subGroup === POLICE;

export const isMember = ({ plan }: { plan?: string }): boolean => plan !== NOT_A_MEMBER && plan !== RETIREE;

export const DEATH = '4';
export const USA = '481';

export const GENDERS: Partial<Record<string, string>> = { F: '2082', M: '2079', X: '2077' };

export const codes = {
  plan: {
    ...SUB_GROUPS,
    [VENDOR_TEACHER]: `Teacher, as PowerSchool has it: sent as ${TEACHER}`,
    [RETIREE]: 'A working retiree: only in the retiree report (our code)',
    [NOT_A_MEMBER]: 'Not a member: left out of every file (our code)',
  },
  tier: {
    A: 'Vested before 2012',
    B: 'In service before July 2011, and not vested before 2012',
    C: 'Hired from July 2011 on',
    'A/C': 'Hired from July 2011 on, and vested before 2012',
  },
  employmentType: { ft10: 'Full-time, 10 months', ft12: 'Full-time, 12 months' },
  maritalStatus: {
    2068: 'Single',
    2071: 'Married',
    2073: 'Separated',
    2075: 'Divorced',
    3470: 'Widowed',
    573: 'Domestic Partner',
    2077: 'Unknown / Not Specified',
  },
  terminationReason: { 30000312: 'Terminated Employment', 30000311: 'Settlement', [DEATH]: 'Death' },
  deathType: { 2419: 'Duty', 2422: 'Non-Duty', 2424: 'Violent' },
  country: { [USA]: 'USA', 107: 'Canada', 335: 'Mexico' },
  frequency: {
    21: '21 equal pays',
    '21+5': '20 pays of a 26th, then a balloon',
    22: '22 equal pays',
    '22+4': '21 pays of a 26th, then a balloon',
    24: '24 equal pays',
    '24+3': '23 pays of a 27th, then a balloon',
    26: '26 equal pays',
    27: '27 equal pays',
    'Not Specified': 'No pattern, so Base Pay is not checked against the contract',
  },
};
