const NOTICE = '<!-- Written by `npm run docs` from the definitions. Change those, not this page. -->';

export const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
export const table = (headings, rows) => [row(headings), row(headings.map(() => '---')), ...rows.map(row)].join('\n');
export const page = (...blocks) => `${[NOTICE, ...blocks.flat(Infinity)].filter(Boolean).join('\n\n')}\n`;
export const columnTable = (columns) =>
  table(
    ['Column', 'Kind', 'Holds'],
    Object.entries(columns).map(([name, { kind, about }]) => [code(name), kind, about]),
  );
