// The notation's interface: templates in, terms out, and back again.
export * as build from "./build.ts";
export type { BinderNames, Context, Statement } from "./context.ts";
export { binderName } from "./context.ts";
export type { DefinedFunction } from "./definitions.ts";
export { readDefinition } from "./definitions.ts";
export { NotationError } from "./errors.ts";
export type { Guarded, Widths } from "./guards.ts";
export { addGuards, hasWidth, splitBinderGuard, splitGuards } from "./guards.ts";
export { siteOf } from "./locate.ts";
export { locatorOf } from "./places.ts";
export { normalInteger } from "./polynomials.ts";
export { printDefinition, printStatement, quotedText } from "./print.ts";
export { printTerm } from "./printer.ts";
export { prop, Quoted, quote, quoteText } from "./quoted.ts";
export type { Pattern } from "./read.ts";
export {
  readChain,
  readContext,
  readNamedTerm,
  readPattern,
  readStatement,
  readTerm,
} from "./read.ts";
export type { LazySite, Site } from "./site.ts";
export { siteOfCall } from "./site.ts";
export type { Type } from "./widths.ts";
export { widthOf } from "./widths.ts";
