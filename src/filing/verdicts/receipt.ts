import { z } from 'zod';

/** The sandbox's answer to a file. The format is ours, and no agency's. */
export const receiptSchema = z.strictObject({
  verdict: z.enum(['accepted', 'rejected']),
  /** With a rejection: only these lines, and the rest was accepted. */
  lines: z.array(z.int().positive()).optional(),
  reason: z.string().optional(),
});

export type Receipt = z.output<typeof receiptSchema>;

/** The hash is in the name, so that a corrected file is never given its forerunner's receipt. */
export const receiptPath = ({ name, sha256 }: { name: string; sha256: string }): string =>
  `receipts/${name}.${sha256.slice(0, 12)}.json`;
