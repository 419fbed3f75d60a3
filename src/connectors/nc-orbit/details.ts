import { groupBy, last, netAmounts, sortBy, type Amounts, type ReportPosting } from '../kit';
import { PRIOR, RETRO } from './codes';
import type { Orbit } from './entries';
import type { Settings } from './settings';

type Posting = ReportPosting<Orbit>;

/** One record of the file. */
export interface Detail {
  ssn: string;
  facts: Orbit['facts'];
  amounts: Amounts<Orbit['amount']>;
  adjustmentCode?: string;
  /** Whether RSD has a record that this one can adjust. */
  hasOriginal: boolean;
  postings: Posting[];
}

/** With neither salary nor a member's share, ORBIT would delete the record. */
export const isEmpty = ({ facts, amounts }: Pick<Detail, 'facts' | 'amounts'>): boolean =>
  !facts.placeholder && amounts.salary === 0 && amounts.member === 0;

export const isNegative = ({ amounts }: Pick<Detail, 'amounts'>): boolean => (amounts.salary || amounts.member) < 0;

function codeFor(detail: Detail, { addedPay }: Settings): string | undefined {
  if (isNegative(detail)) return PRIOR;
  if (detail.postings.every(({ kind, paid }) => kind === 'regular' && paid?.adjustment === undefined)) return undefined;
  return addedPay === 'prior' && detail.hasOriginal && detail.facts.late !== 'payout after leaving' ? PRIOR : RETRO;
}

/** A void belongs to the month of its check and a reissue to its own, and ORBIT wants only their difference. */
function netted(postings: readonly Posting[], settings: Settings): Detail[] {
  const byMonth = sortBy(postings, ({ period }) => period);
  return [...groupBy(byMonth, ({ ssn, key }) => `${ssn} ${key}`).values()].map((own) => {
    const { ssn, facts } = last(own);
    const detail = {
      ssn,
      facts,
      amounts: netAmounts(own),
      hasOriginal: own.some((posting) => posting.told !== undefined || posting.facts.reported !== undefined),
      postings: own,
    };
    return { ...detail, adjustmentCode: codeFor(detail, settings) };
  });
}

export const detailsOf = (postings: readonly Posting[], settings: Settings): Detail[] =>
  sortBy(
    netted(postings, settings).filter((detail) => !isEmpty(detail)),
    ({ ssn, facts }) => `${ssn} ${facts.begin} ${facts.payType} ${facts.end} ${facts.plan}`,
  );
