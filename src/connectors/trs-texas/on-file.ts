import { groupBy, type Balance, type Facts, type FileContext } from '../kit';

type Filing = Pick<FileContext, 'toldBy'>;

const cache = new WeakMap<Filing['toldBy'], Map<string, Balance[]> | undefined>();

/** What the ED report has told TRS about a person. Undefined if the feed does not file it. */
export function onFile({ toldBy }: Filing, ssn: string, kind: string): Balance[] | undefined {
  if (!cache.has(toldBy)) {
    const told = toldBy('ed');
    cache.set(toldBy, told && groupBy(told, (balance) => balance.ssn));
  }
  const people = cache.get(toldBy);
  return people && (people.get(ssn) ?? []).filter(({ facts }) => facts.kind === kind);
}

export const personOnFile = (filing: Filing, ssn: string): Facts | undefined =>
  onFile(filing, ssn, 'person')?.[0]?.facts;
