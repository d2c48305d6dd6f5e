/** Parentheses inside one another. */
export const MAX_NESTING = 100_000;
/** New terms from one script, once its `define-fun`s and `distinct`s are expanded. */
export const MAX_TERMS = 1_000_000;
/** Symbols, literals and lists in one command. */
export const MAX_COMMAND_SIZE = 3_000_000;
/** Digits of one literal. */
export const MAX_DIGITS = 100_000;
