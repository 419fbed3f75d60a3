// The peer that anyone would write: csv-parse with named columns, a zod schema for each row, a Map, and one write.
import { createReadStream, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse';
import { z } from 'zod';

const [input, output] = process.argv.slice(2);
const amount = z
  .string()
  .regex(/^-?\d+\.\d\d$/)
  .transform((text) => Number(text.replace('.', '')));
const schema = z.object({
  ...{
    employee_id: z.string(),
    ssn: z.string().regex(/^\d{9}$/),
    first_name: z.string().min(1),
    last_name: z.string().min(1),
  },
  ...{ plan: z.enum(['MAIN', 'MN20']), employment_type: z.enum(['permanent', 'temporary']) },
  ...{
    period_start: z.iso.date(),
    period_end: z.iso.date(),
    pay_date: z.iso.date(),
    regular: amount,
    overtime: amount,
  },
});
// In hundredths of a percent: EE, pre-tax, pickup, ER, RHIC ER and RHIC EE.
const RATES = {
  'MAIN permanent': [0, 300, 400, 812, 114, 0],
  'MN20 permanent': [0, 300, 400, 926, 0, 0],
  'MAIN temporary': [1412, 0, 0, 0, 0, 114],
  'MN20 temporary': [1526, 0, 0, 0, 0, 0],
};
const money = (cents) => `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}`;

const members = new Map();
for await (const record of createReadStream(input).pipe(parse({ columns: true }))) {
  const row = schema.parse(record);
  const member = members.get(row.ssn);
  if (member) member.regular += row.regular;
  else members.set(row.ssn, row);
}

let [wages, contributions] = [0, 0];
const lines = [...members.keys()].sort().map((ssn) => {
  const { last_name, first_name, plan, employment_type, regular } = members.get(ssn);
  const shares = RATES[`${plan} ${employment_type}`].map((rate) => Math.floor((regular * rate + 5000) / 10_000));
  wages += regular;
  contributions += shares.reduce((a, b) => a + b);
  return `2~019200~${ssn}~${last_name}~${first_name}~092024~~1~${plan}~${[...shares, regular].map(money).join('~')}\r\n`;
});
writeFileSync(output, `1~${lines.length}~019200~1~${money(wages)}~${money(contributions)}~092024\r\n${lines.join('')}`);
