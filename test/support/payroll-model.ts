import fc from 'fast-check';

export const MONTHS = ['2024-07', '2024-08', '2024-09'];
const PEOPLE = 4;

// Percentages in hundredths, from the statute and the feed: EE, pre-tax, pickup, ER, RHIC ER, RHIC EE.
const RATES = { MAIN: [0, 300, 400, 812, 114, 0], MN20: [0, 300, 400, 926, 0, 0] };

const share = (cents, rate) => Math.floor((cents * rate + 5000) / 10_000);
export const money = (cents) => (cents / 100).toFixed(2);
const cents = (text) => Number(text.replace('.', ''));

const pay = fc.record({
  regular: fc.integer({ min: 100_000, max: 900_000 }),
  plan: fc.constantFrom('MAIN', 'MAIN', 'MN20'),
});

const anyMonth = fc.constantFrom(...MONTHS);

const sending = (each) => ({
  send: anyMonth,
  people: fc
    .array(fc.option(each, { freq: 4, nil: undefined }), { minLength: PEOPLE, maxLength: PEOPLE })
    .filter((all) => all.some(Boolean)),
});

const filing = fc.record({ file: anyMonth });

// For each of its files: accept it, reject it, or reject the records whose bit is set.
const answering = fc.record({
  answer: fc.nat(),
  files: fc.array(fc.oneof(fc.constant(0), fc.constant(255), fc.nat(255)), { minLength: 3, maxLength: 3 }),
});

/** What can happen next: payroll sends a month, the hub files one, or the agency answers. */
export const steps = fc.array(fc.oneof(fc.record(sending(pay)), filing, answering), {
  minLength: 6,
  maxLength: 24,
  size: 'max',
});

const payWithStipend = fc.tuple(pay, fc.constantFrom(0, 50_00, 123_45)).map(([own, stipend]) => ({ ...own, stipend }));

/** The same, with the mistakes that people make and put right. */
export const stepsWithMistakes = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: fc.record({ ...sending(payWithStipend), refuse: fc.boolean() }) },
    { weight: 3, arbitrary: filing },
    { weight: 3, arbitrary: answering },
    fc.record({ mendDate: anyMonth }),
    fc.record({ withdraw: anyMonth }),
    fc.record({ uploadAgain: anyMonth, which: fc.nat() }),
    fc.record({ changeSetting: fc.constantFrom('send', 'wait') }),
    fc.record({ rename: fc.constant(true) }),
  ),
  { minLength: 12, maxLength: 30, size: 'max' },
);

export function extractOf({ send: month, people, day = 28 }) {
  const rows = people.flatMap((person, at) =>
    person
      ? [
          `90010000${at},Pat,Person${'abcd'[at]},${person.plan},permanent,${month}-01,${month}-28,${month}-${day},${money(person.regular)},${money(person.stipend ?? 0)}`,
        ]
      : [],
  );
  return [
    'ssn,first_name,last_name,plan,employment_type,period_start,period_end,pay_date,regular,stipend',
    ...rows,
  ].join('\n');
}

/** The lines, from 1, that an answer's bits reject in a file. */
export const rejectedLines = (text, bits) =>
  text
    .trim()
    .split('\r\n')
    .flatMap((_, at) => (at > 0 && bits & (1 << ((at - 1) % 8)) ? [at + 1] : []));

/** Payroll's latest word and the agency's books, kept with none of the product's code. */
export class Books {
  paid = new Map();
  held = new Map();

  constructor(resend) {
    this.resend = resend;
  }

  send({ send: month, people }) {
    const before = this.resend === 'amends' ? (this.paid.get(month) ?? []) : [];
    this.paid.set(
      month,
      people.map((person, at) => person ?? before[at]),
    );
  }

  /** Starts again from the extracts that count, with stipends as wages or not. */
  recount(extracts, stipendsCount) {
    this.paid.clear();
    const wages = (person) => person && { ...person, regular: person.regular + (stipendsCount ? person.stipend : 0) };
    for (const { send, people } of extracts) this.send({ send, people: people.map(wages) });
  }

  accept(text, rejected = []) {
    text
      .trim()
      .split('\r\n')
      .forEach((line, at) => {
        const [kind, , ssn, , , month, , type, plan, ...amounts] = line.split('~');
        if (kind !== '2' || rejected.includes(at + 1)) return;
        const key = `${ssn} ${month.slice(2)}-${month.slice(0, 2)} ${plan}`;
        this.held.set(
          key,
          amounts.map((amount, field) => (this.held.get(key)?.[field] ?? 0) + (type === '4' ? -1 : 1) * cents(amount)),
        );
      });
  }

  expectBalanced() {
    const due = [...this.paid].flatMap(([month, people]) =>
      people.flatMap((person, at) =>
        person
          ? [
              [
                `90010000${at} ${month} ${person.plan}`,
                [...RATES[person.plan].map((rate) => share(person.regular, rate)), person.regular],
              ],
            ]
          : [],
      ),
    );
    expect(Object.fromEntries([...this.held].filter(([, amounts]) => amounts.some(Boolean)))).toEqual(
      Object.fromEntries(due),
    );
  }
}
