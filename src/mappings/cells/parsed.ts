import type { Cell } from '../../payroll/pay-line';
import type { Flaw } from '../rules';

/** A value, a value with a warning, an error, or neither for a cell that means "none". */
export interface Parsed<T extends Cell = Cell> {
  value?: T;
  flaw?: Flaw;
}
