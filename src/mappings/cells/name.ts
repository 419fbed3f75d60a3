export interface Name {
  first_name?: string;
  middle_name?: string;
  last_name?: string;
  suffix?: string;
}

const SUFFIX = /^(jr|sr|ii|iii|iv)\.?$/i;
const INITIAL = /^\p{L}\.?$/u;
const PARTICLE = /^(van|von|de|del|della|der|den|di|da|dos|du|la|le|los|st\.?|mc|ter)$/i;

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const joined = (words: string[]): string | undefined => words.join(' ') || undefined;
const noPoint = (word?: string): string | undefined => word?.replace(/\.$/, '');

/** Removes a suffix from the end of the words, unless it is all there is. */
function takeSuffix(words: string[]): string | undefined {
  return words.length > 1 && SUFFIX.test(words.at(-1) ?? '') ? noPoint(words.pop()) : undefined;
}

function givenNames(words: string[]): Name {
  const middle = words.slice(1).map((word) => (INITIAL.test(word) ? (noPoint(word) ?? '') : word));
  return { first_name: words[0], middle_name: joined(middle) };
}

/** Splits a full name. `sure` is false where another reading is as likely. */
export function splitName(cell: string, order: 'first-last' | 'last-first'): { name: Name; sure: boolean } {
  // A leading star marks an inactive person, and a bar parts two names of one person.
  const [text = '', ...others] = cell.replace(/^\*\s*/, '').split('|');
  const plain = others.length === 0 && !/[\d/]/.test(text);
  const pieces = text.split(/[,_]/).map(wordsOf);
  const isSuffix = (words: string[]): boolean => words.length === 1 && SUFFIX.test(words[0] ?? '');
  const apart = noPoint(pieces.slice(1).find(isSuffix)?.[0]);
  const [head = [], given, ...rest] = pieces.filter((words, at) => words.length > 0 && !(at > 0 && isSuffix(words)));

  if (given) {
    const suffix = takeSuffix(head) ?? takeSuffix(given) ?? apart;
    const name = { ...givenNames([...given, ...rest.flat()]), last_name: joined(head), suffix };
    return { name, sure: plain && rest.length === 0 };
  }
  let suffix = takeSuffix(head) ?? apart;
  if (order === 'last-first') {
    const surname = head.splice(0, head.findIndex((word) => !PARTICLE.test(word)) + 1);
    if (head.length > 1 && SUFFIX.test(head[0] ?? '')) suffix = noPoint(head.shift());
    const sure = head.length === 1 || (head.length === 2 && INITIAL.test(head[1] ?? ''));
    return { name: { ...givenNames(head), last_name: joined(surname), suffix }, sure: plain && sure };
  }
  // The surname starts at a particle, or after a middle initial, or else is the last word.
  const particle = head.findIndex((word, at) => at > 0 && PARTICLE.test(word));
  const initial = head.findLastIndex((word, at) => at > 0 && at < head.length - 1 && INITIAL.test(word));
  const start = initial > 0 ? initial + 1 : particle > 0 ? particle : head.length - 1;
  const sure = head.length === 2 || initial > 0 || particle === 1;
  const name = { ...givenNames(head.slice(0, start)), last_name: joined(head.slice(start)), suffix };
  return { name, sure: plain && sure };
}

/** For separate columns where the initial shares the first name's cell, or the suffix the last name's. */
export function separateParts({ first_name = '', last_name = '', middle_name, suffix }: Name): Name {
  const [first, last] = [wordsOf(first_name), wordsOf(last_name.replace(',', ' '))];
  const hasInitial = !middle_name && first.length > 1 && INITIAL.test(first.at(-1) ?? '');
  const parts = { middle_name: hasInitial ? noPoint(first.pop()) : middle_name, suffix: suffix ?? takeSuffix(last) };
  return { ...parts, first_name: joined(first), last_name: joined(last) };
}
