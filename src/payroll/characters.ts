import { allWithin } from '../tuning/text';

/** Letters and marks that Unicode does not break into a plain letter and an accent. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  Æ: 'Ae',
  œ: 'oe',
  Œ: 'Oe',
  ø: 'o',
  Ø: 'O',
  đ: 'd',
  Đ: 'D',
  ð: 'd',
  Ð: 'D',
  þ: 'th',
  Þ: 'Th',
  ł: 'l',
  Ł: 'L',
  ı: 'i',
  '‘': "'",
  '’': "'",
  ʻ: "'",
  ʼ: "'",
  '´': "'",
  '“': '"',
  '”': '"',
  '‐': '-',
  '‑': '-',
  '–': '-',
  '—': '-',
};

export const isAscii = (text: string): boolean => allWithin(text, 0x20, 0x7e);

export const isDigits = (text: string): boolean => text !== '' && allWithin(text, 0x30, 0x39);

export const isNineDigits = (text: string): boolean => text.length === 9 && isDigits(text);

/** ASCII with no space or quote, which needs no cleaning. */
export const isBare = (text: string): boolean => allWithin(text, 0x28, 0x7e);

/** Drops accents from Latin letters. Other scripts stay as they are: spelling them is the member's choice. */
export function transliterate(text: string): string {
  return text
    .replace(/[^ -~]/gu, (character) => PLAIN[character] ?? character)
    .normalize('NFKD')
    .replace(/(?<=[A-Za-z])\p{M}+/gu, '');
}
