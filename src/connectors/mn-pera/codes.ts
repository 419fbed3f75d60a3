/** Ours, for an employee who is in no PERA plan. */
export const NOT_A_MEMBER = 'NONE';

export const isMember = ({ plan }: { plan?: string }): boolean => plan !== NOT_A_MEMBER;

export const isDcp = (plan: string): boolean => ['14', '15', '16', '17'].includes(plan);

export const ENROLLED = 'N';

export const PAY_TYPE = { regular: '01', compTime: '02', grievance: '04', retroactive: '05' } as const;

export const LOW_EARNINGS = '301';

export const CODES = {
  plan: {
    '01': 'Basic',
    '02': 'Coordinated',
    '03': 'Police and Fire',
    '07': 'Privatization',
    '11': 'Correctional',
    '14': 'Defined Contribution Plan: ambulance',
    '15': 'Defined Contribution Plan: physician',
    '16': 'Defined Contribution Plan: elected official',
    '17': 'Defined Contribution Plan: city manager',
    '99': 'Exempt: a re-employed PERA benefit recipient',
    [NOT_A_MEMBER]: 'In no PERA plan, and never reported',
  },
  // PERA's own definitions are not at hand. These are the events for which a vendor sends each letter.
  terminationStatus: { T: 'Resignation, retirement or another end of employment', L: 'Staff reduction', C: 'Death' },
  leaveStatus: {
    K: 'Maternity, paternity or adoption',
    M: 'Illness or family leave',
    P: 'Personal or other leave',
    W: "Workers' compensation",
    X: 'Military service',
  },
  exclusion: {
    '001': 'Full-time student under 23',
    '002': 'TRA annuitant',
    '003': 'Receives a PERA benefit',
    '004': 'Foreign citizen',
    '005': 'Federal service',
    '006': 'Degree or residency program',
    '007': 'Student internship',
    '008': 'Patient or inmate personnel',
    '010': 'Pension coverage prohibited',
    '011': 'Supported employment or work study',
    '012': 'Trades worker',
    '101': 'Temporary position under 6 months',
    '102': 'Emergency employee',
    '103': 'Part-time teaching service',
    '104': 'Paid or volunteer ambulance',
    '105': 'Election official',
    '106': 'Seasonal position',
    '108': 'Paid or volunteer firefighter',
    '201': 'Elected official',
    [LOW_EARNINGS]: 'Earns 425.00 a month or less',
  },
};
