import {
  allOf,
  atMost,
  eachLine,
  inOrder,
  listed,
  oneNameEach,
  quoteCode,
  required,
  together,
  vanished,
  type Problem,
  type Rule,
} from '../kit';
import { eachMember, scheduledIn } from './batch-rules';
import type { BatchMember } from './batches';
import { DEATH, TEACHER, USA } from './codes';
import { lookedUpTier, NOT_FOUND, phoneParts } from './membership';
import type { Monthly } from './monthly-entries';
import { contactLine } from './monthly-files';
import type { Line } from './settings';
import { hasSsn } from './shared-rules';

function contactProblems(line: Line, countries: object): Problem[] {
  const { country = USA, state = '', zip = '', phone, email } = line;
  const faults: [column: string, fails: boolean, message: string][] = [
    ['address_1', line.address_1 === undefined, 'A new hire needs a street address.'],
    ['city', line.city === undefined, 'A new hire needs a city.'],
    ['state', country === USA && !/^[A-Z]{2}$/.test(state), "A new hire needs a state's two-letter abbreviation."],
    ['zip', country === USA && !/^\d{5}(\d{4})?$/.test(zip), 'A new hire needs a ZIP code of 5 or 9 digits.'],
    ['country', !Object.hasOwn(countries, country), 'The country is not in codes.country.'],
    ['phone', phone !== undefined && !phoneParts(phone), 'DRS takes 3 and 7 digits, neither starting with 0 or 1.'],
    ['email', email !== undefined && !/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(email), 'This is not an email address.'],
  ];
  return faults.flatMap(([column, fails, message]) => (fails ? { at: line, column, message, fix: 'Correct it.' } : []));
}

/** What NHRS last heard of this employment. */
const lastTold = ({ told, facts }: BatchMember) =>
  told.findLast((each) => each.facts.hireDate === facts.hireDate)?.facts;

export const memberRules: Rule<Monthly>[] = [
  hasSsn(),
  allOf<Monthly>(
    required('NHRS-021', 'Names, birth date and gender are present, and lengths and codes fit.', [
      'first_name',
      'last_name',
      'birth_date',
      'sex',
    ]),
    atMost('', '', { prefix: 10, first_name: 25, middle_name: 25, last_name: 25, suffix: 25, position: 59 }),
    listed('', '', { marital_status: 'maritalStatus' }),
  ),
  required('NHRS-022', 'The hire date and participation begin date are present.', ['hire_date', 'participation_date']),
  inOrder('NHRS-023', 'Participation begins on or after the hire date.', [['hire_date', 'participation_date']]),
  allOf<Monthly>(
    together('NHRS-024', 'A termination has a date, not before the hire, and a known reason.', [
      'termination_date',
      'termination_reason',
    ]),
    listed('', '', { termination_reason: 'terminationReason' }),
    inOrder('', '', [['hire_date', 'termination_date']]),
  ),
  allOf<Monthly>(
    together('NHRS-025', 'A death has a date and a known type.', ['death_date', 'death_type']),
    listed('', '', { death_type: 'deathType' }),
    {
      line: ({ termination_reason: reason, death_date: date, death_type: type }) =>
        reason === DEATH &&
        (date ?? type) === undefined && {
          column: 'death_date',
          message: 'The termination reason is death, and the row has no date of death.',
          fix: 'Fill in death_date and death_type.',
        },
    },
  ),
  eachLine('NHRS-026', 'error', 'A hire is either new or a rehire.', ({ hire_type: type = 'new' }) => {
    const message = `${quoteCode(type)} is neither new nor rehire.`;
    const fix = 'Use one of the two, or translate it in the mapping.';
    return type !== 'new' && type !== 'rehire' && { column: 'hire_type', message, fix };
  }),
  eachMember(
    'NHRS-027',
    'error',
    'A new hire has a home address, and any phone or email is valid.',
    (member, review) => {
      const line = contactLine(member);
      return line && contactProblems(line, review.codes('country'));
    },
  ),
  eachMember('NHRS-028', 'warning', 'A hire whom NHRS does not know is a new hire.', ({ ssn, hired, told }, review) => {
    if (hired?.facts.hire === 'unknown') {
      const message = "This is a hire's first pay, and nothing says whether NHRS has a record of the person.";
      const fix = 'Set hire_type to new or rehire, or file the tier-lookup report and record its answer.';
      return { at: hired, column: 'hire_type', severity: 'error', message, fix };
    }
    const stranger = told.length === 0 && review.agencyFacts(ssn)?.tier === NOT_FOUND && hired?.facts.hire !== 'new';
    const message = 'Tier Lookup did not find this SSN, and the member is not sent as a new hire.';
    const first = review.historyOf(ssn).every(({ period }) => period === review.period);
    return stranger && first && { column: 'hire_type', message, fix: 'Check the SSN, or set hire_type to new.' };
  }),
  eachMember('NHRS-029', 'warning', 'A hire whom NHRS knows is a rehire.', ({ ssn, hired, told }, review) => {
    const known = told.length > 0 || (review.agencyFacts(ssn)?.tier ?? NOT_FOUND) !== NOT_FOUND;
    const message = 'NHRS has a record of this person, who is sent as a new hire.';
    return (
      known && hired?.facts.hire === 'new' && { at: hired, column: 'hire_type', message, fix: 'Set it to rehire.' }
    );
  }),
  eachMember('NHRS-030', 'warning', 'A member who is not active has a hire flag.', (member, review) => {
    const { ssn, facts, told, hired } = member;
    const before = told.at(-1)?.facts;
    const inactive = before
      ? before.terminationDate !== undefined && before.hireDate !== facts.hireDate
      : review.told.length > 0 && !review.historyOf(ssn).some((entry) => entry.facts.hire);
    const message = 'No earlier batch shows this member as active, and neither hire flag is set.';
    const fix = 'If this is a first pay and not a return from leave, set hire_type to new or rehire.';
    return inactive && !hired && { column: 'hire_type', message, fix };
  }),
  oneNameEach('NHRS-033', 'One name and birth date have one SSN, and one SSN one name.'),
  eachMember('NHRS-034', 'warning', 'The participation begin date is the one last reported.', (member) => {
    const { participationDate } = member.facts;
    const changed = (lastTold(member)?.participationDate ?? participationDate) !== participationDate;
    const message = 'The date is not the one last reported, which makes DRS raise false variances.';
    return changed && { column: 'participation_date', message, fix: 'Restore it, or tell NHRS of the change.' };
  }),
  eachMember('NHRS-035', 'warning', 'Pay that was posted stays inside the participation dates.', ({ told, facts }) => {
    const isOutside = (pay: Monthly['facts'], dates: Monthly['facts']): boolean =>
      pay.end < dates.participationDate || pay.begin > (dates.terminationDate ?? '9');
    const stranded = told.some(
      ({ facts: pay }) => pay.hireDate === facts.hireDate && isOutside(pay, facts) && !isOutside(pay, pay),
    );
    const message = 'The participation or termination date now leaves out pay that was reported.';
    return stranded && { message, fix: 'Check both dates, and tell NHRS if they are right.' };
  }),
  vanished<Monthly>('NHRS-036', 'Every active member is in every batch, but for leave and summer.', {
    isMember: () => true,
    excused(line, review) {
      const periods = scheduledIn(review);
      const summer = periods.length > 0 && periods.every(({ summerWages }) => summerWages);
      return line.death_date !== undefined || (summer && line.employment_type === 'ft10');
    },
  }),
  eachMember('NHRS-037', 'warning', 'A termination date is repeated through the final pay.', (member) => {
    const sent = lastTold(member)?.terminationDate;
    const message = 'An earlier batch gave a termination date that this one does not repeat.';
    const fix = 'Keep the date on every row through the final pay, or tell NHRS of the change.';
    return sent !== undefined && sent !== member.facts.terminationDate && { column: 'termination_date', message, fix };
  }),
  eachMember('NHRS-038', 'warning', 'A teacher is in no other sub group of this employer.', ({ records }) => {
    const groups = new Set(records.filter(({ normal }) => normal).map(({ posting }) => posting.facts.subGroup));
    const message = 'The member is paid both as a Teacher and in another sub group.';
    return groups.has(TEACHER) && groups.size > 1 && { column: 'plan', message, fix: 'End one, or correct the plan.' };
  }),
  allOf<Monthly>(
    required('NHRS-039', 'The sub group and tier are known codes. A tier that Tier Lookup contradicts warns.', [
      'plan',
    ]),
    listed('', '', { plan: 'plan', tier: 'tier' }),
    {
      line(line, context) {
        const tier = lookedUpTier(line.ssn, context);
        if (line.tier === undefined || tier === undefined || tier === 'A/C' || tier === line.tier) return false;
        const message = `Tier Lookup puts the member in Tier ${tier}, which was used.`;
        return { column: 'tier', severity: 'warning', message, fix: 'Correct the tier in payroll.' };
      },
    },
  ),
];
