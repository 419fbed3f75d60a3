// Names that a release exported and that have since changed. Each stays, for the connectors written with it.
import type { ReportTypes, RuleContext } from './definition';
import { documentedRule, forbidsCharacter } from './line-rules';

/** @deprecated Use `ReportTypes`. */
export type Shape = ReportTypes;

/** @deprecated Use `RuleContext`. */
export type Review<T extends ReportTypes = ReportTypes> = RuleContext<T>;

/** @deprecated Use `documentedRule`. */
export const stated = documentedRule;

/** @deprecated Use `forbidsCharacter`. */
export const without = forbidsCharacter;
