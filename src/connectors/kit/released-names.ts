// Names that a release exported and that have since changed. Each stays, for the connectors written with it.
export type {
  /** @deprecated Use `ReportTypes`. */
  ReportTypes as Shape,
  /** @deprecated Use `RuleContext`. */
  RuleContext as Review,
} from './definition';
export {
  /** @deprecated Use `documentedRule`. */
  documentedRule as stated,
  /** @deprecated Use `forbidsCharacter`. */
  forbidsCharacter as without,
} from './line-rules';
