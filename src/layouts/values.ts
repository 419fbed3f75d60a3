import { z } from 'zod';
import { isIsoDate } from '../payroll/dates';
import { parseCents, parseRate } from '../payroll/money';

const fromText = (parse: (text: string) => number | undefined, message: string) =>
  z.union([z.string(), z.number()], { error: message }).transform((value, context) => {
    const parsed = parse(String(value));
    if (parsed === undefined || parsed < 0) context.addIssue({ code: 'custom', message });
    return parsed ?? 0;
  });

/** Schemas for values in our YAML files, where a number arrives as the text that was typed. */
export const setting = {
  /** To whole cents. */
  money: fromText(parseCents, 'Expected an amount such as 1250.00'),
  /** To an exact rate. */
  percent: fromText(parseRate, 'Expected a percentage such as 7.12, with no % sign'),
  whole: fromText((text) => (/^\d{1,15}$/.test(text) ? Number(text) : undefined), 'Expected a whole number'),
  date: z.string().refine(isIsoDate, 'Expected a date such as 2024-09-30'),
  /** One value or a list of them, always given as a list. */
  list: <T extends z.ZodType>(item: T) =>
    z.preprocess((value): unknown => (Array.isArray(value) || value === undefined ? value : [value]), z.array(item)),
};
