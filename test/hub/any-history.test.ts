// However a history comes about, the files that the agency accepted add up to what was truly paid.
import fc from 'fast-check';
import { feedFrom } from '../../src/feeds/feed';
import { underLock } from '../../src/filing/hub';
import { receiveByHand } from '../../src/filing/intake/receive-extract';
import { mapExtracts } from '../../src/filing/intake/map-extracts';
import { extractsWithStanding } from '../../src/filing/intake/standing';
import { advanceReport } from '../../src/filing/periods/check-report';
import { planPeriods } from '../../src/filing/periods/plan-periods';
import { openPeriods } from '../../src/ledger/periods';
import { SUBMISSION_STATES } from '../../src/ledger/states';
import { submissionsIn } from '../../src/ledger/submissions';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { applyFeeds } from '../../src/operations/apply';
import { approve, cancel, download, markSent } from '../../src/operations/decide';
import { decideOnDifferences, findDifferences } from '../../src/operations/differences';
import { renameFeed } from '../../src/operations/feed-life';
import { resolve } from '../../src/operations/resolve';
import { settle, withdraw } from '../../src/operations/take-back';
import { useRig } from '../support/hub';
import { Books, extractOf, MONTHS, rejectedLines, stepsWithMistakes } from '../support/payroll-model';

jest.setTimeout(900_000);

const rig = useRig({ worker: false });

const happened = { mended: 0, withdrawn: 0, refused: 0, repeated: 0, reverted: 0, differed: 0, renamed: 0 };
let feeds = 0;

/** One feed's history. It takes the workflows' turns itself, so that it chooses their order. */
class History {
  hub = { ...rig.hub, wake: async () => 0 };
  id = `feed-${++feeds}`;
  payrollId = this.id;
  stipendsCount = true;
  /** Those that count, oldest first. */
  extracts = [];

  constructor(resend) {
    this.books = new Books(resend);
  }

  apply() {
    const data = {
      ...{ id: this.id, connector: 'ndpers', resend: this.books.resend, filesFrom: MONTHS[0] },
      employer: { id: '019200', name: 'Invented District', payrollId: this.payrollId },
      settings: {
        memberShare: { afterTax: 0, preTax: 3, pickup: 4 },
        earnings: { stipend: this.stipendsCount ? 'eligible' : 'excluded' },
      },
      schedule: { fileOnDay: 'never' },
      destination: { portal: { url: 'https://agency.example.org' } },
    };
    return applyFeeds(this.hub, [feedFrom({ data, files: {}, folder: '.' })]);
  }

  locked = (work) => underLock(this.hub, this.id, 'test', work);
  inState = (...states) => submissionsIn(this.hub.ledger, this.id, states);
  ask = (period) => this.locked((tx, feed) => planPeriods(tx, feed, { request: { period } }));
  of = (month) => this.extracts.filter(({ send }) => send === month);
  standings = () => extractsWithStanding(this.hub.ledger, this.id);

  async advance() {
    const open = await openPeriods(this.hub.ledger, this.id);
    await Promise.all(open.map((row) => this.locked((tx, feed) => advanceReport(tx, feed, row))));
  }

  async turn() {
    await this.advance();
    const unapproved = await this.inState('awaiting-approval');
    for (const { id } of unapproved.filter(({ approvedBy }) => !approvedBy)) await approve(this.hub, id);
    for (const { id } of await this.inState('awaiting-upload')) await markSent(this.hub, id);
    if (unapproved.length > 0) await this.turn();
  }

  async answer({ id }, bits = []) {
    for (const [at, { name, bytes }] of (await download(this.hub, id)).files.entries()) {
      const lines = rejectedLines(bytes.toString(), bits[at] ?? 0);
      this.books.accept(bytes.toString(), lines);
      const verdict = lines.length > 0 ? { verdict: 'rejected', lines, reason: 'No' } : { verdict: 'accepted' };
      await resolve(this.hub, id, { file: name, ...verdict });
    }
  }

  async answerAll() {
    await this.turn();
    const waiting = await this.inState('delivered');
    for (const submission of waiting) await this.answer(submission);
    if (waiting.length > 0) await this.answerAll();
  }

  async fileAll() {
    await this.answerAll();
    for (const month of MONTHS) await this.ask(month).then(() => this.answerAll());
  }

  async upload(extract) {
    const [{ id }] = await this.locked(async (tx, feed) => {
      const received = await receiveByHand(tx, [extractFromBytes('extract.csv', extractOf(extract))]);
      await planPeriods(tx, feed, { extracts: await mapExtracts(tx, feed) });
      return received;
    });
    const { standing } = (await this.standings()).at(-1);
    if (standing !== 'repeat') this.extracts.push({ ...extract, id });
    return standing;
  }

  async send({ refuse, ...step }) {
    if (refuse) await this.answerAll();
    const standing = await this.upload({ ...step, day: this.of(step.send).at(-1)?.day });
    if (!refuse || standing !== 'in-doubt') return;
    await this.ask(step.send);
    await this.advance();
    const asking = (await this.inState('awaiting-approval')).find(({ period }) => period === step.send);
    if (!asking) return;
    await cancel(this.hub, asking.id);
    const withdrawn = (await this.standings()).filter((each) => each.standing === 'withdrawn').map(({ id }) => id);
    expect(withdrawn).toContain(this.extracts.at(-1).id);
    this.extracts = this.extracts.filter(({ id }) => !withdrawn.includes(id));
    happened.refused++;
  }

  async mendDate({ mendDate: month }) {
    const { day = 28 } = this.of(month).at(-1) ?? { day: 0 };
    if (day <= 10) return;
    await this.answerAll();
    const paid = new Books(this.books.resend);
    for (const extract of this.of(month)) paid.send(extract);
    const people = paid.paid.get(month).map((person) => person && { ...person, regular: person.regular + 1 });
    await this.upload({ send: month, people, day: day - 1 });
    await this.ask(month);
    await this.advance();
    expect((await settle(this.hub, this.id, { stands: 'later' })).checks).toBe(people.filter(Boolean).length);
    happened.mended++;
  }

  async withdraw({ withdraw: month }) {
    const extract = this.of(month).at(-1);
    if (!extract) return;
    await withdraw(this.hub, extract.id, 'A mistake');
    this.extracts = this.extracts.filter((each) => each !== extract);
    happened.withdrawn++;
  }

  async uploadAgain({ uploadAgain: month, which }) {
    const known = this.of(month).filter(({ day }) => day === this.of(month).at(-1).day);
    if (known.length > 0)
      happened[(await this.upload(known[which % known.length])) === 'repeat' ? 'repeated' : 'reverted']++;
  }

  async sendDifferences() {
    const { hash } = await findDifferences(this.hub, this.id);
    if (hash) await decideOnDifferences(this.hub, this.id, { choice: 'send', hash });
    return hash !== null;
  }

  /** By itself, a changed setting sends nothing. */
  async changeSetting({ changeSetting: choice }) {
    await this.fileAll();
    const before = await this.inState(...SUBMISSION_STATES);
    this.stipendsCount = !this.stipendsCount;
    const [{ differences }] = await this.apply();
    await this.fileAll();
    expect(await this.inState(...SUBMISSION_STATES)).toEqual(before);
    if (differences.hash) happened.differed++;
    if (choice === 'send') await this.sendDifferences();
  }

  async rename() {
    ({ feed: this.id } = await renameFeed(this.hub, this.id, `${this.id}r`));
    happened.renamed++;
  }

  async take(step) {
    const waiting = await this.inState('delivered');
    const mistake = ['send', 'mendDate', 'withdraw', 'uploadAgain', 'changeSetting', 'rename'].find(
      (name) => name in step,
    );
    if (mistake) await this[mistake](step);
    else if (step.file) await this.ask(step.file);
    else if (waiting.length > 0) await this.answer(waiting[step.answer % waiting.length], step.files);
    await this.turn();
  }
}

test('against Postgres, the accepted files add up to the payroll that stands, to the cent', async () => {
  rig.setClock('2024-10-02T12:00:00Z');
  const property = fc.asyncProperty(fc.constantFrom('replaces', 'amends'), stepsWithMistakes, async (resend, steps) => {
    const history = new History(resend);
    await history.apply();
    for (const step of steps) await history.take(step);
    await history.fileAll();
    if (await history.sendDifferences()) await history.fileAll();
    expect(await history.inState('held')).toEqual([]);
    history.books.recount(history.extracts, history.stipendsCount);
    history.books.expectBalanced();
  });
  const { HISTORY_SEED: seed = 20_241_002, HISTORIES: numRuns = 15 } = process.env;
  await fc.assert(property, { seed: Number(seed), numRuns: Number(numRuns), endOnFailure: true });
  expect(Object.keys(happened).filter((kind) => happened[kind] === 0)).toEqual([]);
});
