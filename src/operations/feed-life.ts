// A feed's new name, and its end.
import { WorkflowNotFoundError } from '@temporalio/client';
import type { FeedDefinition } from '../feeds/feed';
import { feedIdSchema } from '../feeds/feed-schema';
import { describeFailure } from '../filing/failures';
import { isPastRetirement, registeredFeed, underLock } from '../filing/hub';
import { recordEvent } from '../filing/periods/period-events';
import { planPeriods } from '../filing/periods/plan-periods';
import { describeTwin, isActive, noteTwins, twinsOf } from '../filing/twins';
import { clearAlerts, standingAlerts, subjectName } from '../ledger/alerts';
import { audit } from '../ledger/audit';
import { getFeed, listFeeds, moveFeed, updateFeed } from '../ledger/feeds';
import { renamedTo } from '../ledger/ledger';
import { markStale, openPeriods, periodsOf } from '../ledger/periods';
import { isTold } from '../ledger/states';
import { submissionsIn, submissionsInBrief } from '../ledger/submissions';
import { isPeriod, periodName, type Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { changeFeed, type Session } from './change';
import { deleteSchedule, syncSchedule } from './hub/schedules';
import { reportWorkflowId } from './hub/start-workflows';

/** The ledger has changed, and a worker makes good what Temporal misses when it next starts. */
const orLater = (session: Session, feed: string, work: Promise<unknown>): Promise<unknown> =>
  work.catch((error: unknown) => {
    session.log.warn({ feed }, `${describeFailure(error).message} The change is recorded. Apply the feed again later.`);
  });

/** Keeps all of its history. Its open reports go on in workflows under the new id. */
export async function renameFeed(session: Session, from: string, to: string) {
  const [problem] = feedIdSchema.safeParse(to).error?.issues ?? [];
  if (problem) throw new Refusal(`That is no id for a feed. ${problem.message}.`);
  const open = await underLock(session, from, session.actor, async (tx) => {
    const heir = await renamedTo(tx, to);
    if ((heir ?? from) !== from || (await listFeeds(tx)).some(({ id }) => id === to))
      throw new Refusal(`The id ${to} is taken${heir ? `: it was once that of ${heir}` : ''}. Choose another.`);
    const [rows, definition] = [
      await openPeriods(tx, from),
      JSON.parse((await getFeed(tx, from)).definition) as FeedDefinition,
    ];
    await moveFeed(tx, to, JSON.stringify({ ...definition, data: { ...(definition.data as object), id: to } }));
    const renamed = { ...tx, feed: to };
    await audit(renamed, 'feed-renamed', `Renamed the feed from ${from} to ${to}.`);
    await markStale(renamed);
    return rows;
  });

  async function moveInTemporal(): Promise<void> {
    await deleteSchedule(session, from);
    for (const row of open) {
      await session.temporal.ask(({ workflow }) =>
        workflow
          .getHandle(reportWorkflowId(row))
          .terminate(`The feed was renamed to ${to}.`)
          .catch((error: unknown) => {
            if (!(error instanceof WorkflowNotFoundError)) throw error;
          }),
      );
    }
    await syncSchedule(session, await registeredFeed(session.ledger, to));
    await session.wake(to);
  }
  await orLater(session, to, moveInTemporal());
  return { feed: to, was: from };
}

/** Ends a feed after a period or, with null, takes that back. Gives the periods that it still has to see through. */
export async function retireFeed(session: Session, id: string, after: Period | null) {
  if (after !== null && !isPeriod(after)) throw new Refusal(`"${after}" is not a period. Give one such as 2024-09.`);
  const { feed, twins, open } = await changeFeed(session, id, async (tx, before) => {
    const feed = { ...before, retiredAfter: after };
    const [twins, told] = [await twinsOf(tx, feed), await submissionsInBrief(tx, id)];
    const unseen = (await submissionsIn(tx, id, ['awaiting-upload'])).filter(({ downloaded }) => !downloaded);
    const later = told.findLast(
      (each) =>
        isTold(each.state) && isPastRetirement(feed, each.period) && !unseen.some((other) => other.id === each.id),
    );
    if (later) throw new Refusal(`${id} has filed ${periodName(later.period)}, so it cannot end before that.`);
    const rival = after === null && !isActive(before) ? twins.find(isActive) : undefined;
    if (rival) throw new Refusal(`${describeTwin(feed, rival)} Retire that one first.`);

    await updateFeed(tx, { retiredAfter: after });
    await audit(
      tx,
      'feed-retired',
      after === null ? 'Took back the retirement.' : `Retired the feed after ${periodName(after)}.`,
    );
    const rows = await periodsOf(tx, id);
    for (const row of rows.filter(({ period }) => isPastRetirement(before, period) && !isPastRetirement(feed, period)))
      await recordEvent(tx, row, { type: 'reopened' });
    await planPeriods(tx, feed, { redefined: true });
    const open = (await openPeriods(tx, id)).filter(({ period }) => !isPastRetirement(feed, period));
    for (const { kind, subject } of after === null ? [] : await standingAlerts(tx, id, true)) {
      const stays = kind === 'ledger-damaged' || open.some((row) => subjectName(row) === subject);
      if (!stays) await clearAlerts(tx, [kind], subject);
    }
    return { feed, twins, open };
  });
  for (const twin of twins) await underLock(session, twin.id, session.actor, noteTwins);
  await orLater(session, id, syncSchedule(session, feed));
  return { feed: id, after, open: open.map(({ report, period }) => ({ report, period })) };
}
