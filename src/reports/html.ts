import { groupThousands } from '../payroll/money';

/** Markup that is already safe. Every other value is escaped on its way into a template. */
export class Html {
  constructor(readonly text: string) {}
}

export type Part = Html | string | number | false | null | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Html) return part.text;
  if (typeof part === 'object' && part) return part.map(render).join('');
  return part === false ? '' : String(part ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Html =>
  new Html(strings.map((text, index) => text + render(parts[index])).join(''));

/** A column of amounts is aligned right, and its thousands are grouped. */
export type Heading = string | { amounts: string };

export const amountColumns = (...headings: string[]): Heading[] => headings.map((heading) => ({ amounts: heading }));

export function table(headings: Heading[], rows: Part[][], total?: Part[]): Html {
  const isAmount = (index: number): boolean => typeof headings[index] === 'object';
  const cell = (part: Part, index: number): Html =>
    isAmount(index)
      ? markup`<td class="amount">${typeof part === 'string' ? groupThousands(part) : part}</td>`
      : markup`<td>${part}</td>`;
  const row = (parts: Part[]): Html => markup`<tr>${parts.map(cell)}</tr>\n`;
  const head = headings.map(
    (heading, index) =>
      markup`<th scope="col" class="${isAmount(index) && 'amount'}">${typeof heading === 'string' ? heading : heading.amounts}</th>`,
  );
  return markup`<table><thead><tr>${head}</tr></thead>\n<tbody>${rows.map(row)}</tbody>${total && markup`<tfoot>${row(total)}</tfoot>`}</table>`;
}
