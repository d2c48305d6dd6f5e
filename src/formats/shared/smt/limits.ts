/** Parentheses inside one another. */
export const MAX_NESTING = 100_000;
/** New terms from one script, once its `define-fun`s and `distinct`s are expanded. */
export const MAX_TERMS = 1_000_000;
/** Those of them that come from putting arguments into `define-fun`s, which can double each time. */
export const MAX_EXPANSION = 100_000;
/** Quantified variables in scope at once. Binding each takes a pass over the body. */
export const MAX_BINDERS = 1_000;
/** Symbols, literals and lists in one command. */
export const MAX_COMMAND_SIZE = 1_000_000;
/** Digits of one literal. `#b`, `#x` and a point are not digits. */
export const MAX_DIGITS = 100_000;
