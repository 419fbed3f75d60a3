import { toldAbout, type Balance, type Facts, type FileContext } from '../kit';

type Context = Pick<FileContext, 'toldBy'>;

/** What the ED report has told TRS about a person. */
export const onFile = (context: Context, ssn: string, kind: string): Balance[] =>
  toldAbout(context, 'ed', ssn).filter(({ facts }) => facts.kind === kind);

export const personOnFile = (context: Context, ssn: string): Facts | undefined =>
  onFile(context, ssn, 'person')[0]?.facts;
