import type { Feed } from '../feeds/feed';
import type { IsoDate } from '../payroll/dates';

type Zoned = Pick<Feed, 'schedule'>;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** What the feed's wall clock shows at an instant, as if that were UTC. */
function wallClock({ schedule: { timezone: timeZone } }: Zoned, instant: Date): Date {
  // Swedish writes dates and times the ISO way.
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  clocks.set(timeZone, clock);
  return new Date(`${clock.format(instant).replace(' ', 'T')}Z`);
}

/** The date in the feed's time zone. */
export const localDate = (feed: Zoned, instant: Date): IsoDate => wallClock(feed, instant).toISOString().slice(0, 10);

/** When an hour of a day begins in the feed's time zone. */
export function localInstant(feed: Zoned, date: IsoDate, hour = 0): Date {
  const wanted = Date.parse(`${date}T00:00:00Z`) + hour * 3_600_000;
  const closer = (guess: number): number => guess + wanted - wallClock(feed, new Date(guess)).getTime();
  // Twice, since the first guess may fall on the other side of a clock change.
  return new Date(closer(closer(wanted)));
}
