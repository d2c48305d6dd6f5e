// A function with a contract, once its names and types are checked. Each of its variables is a
// variable of the kernel, and its code and clauses are terms over those.
import type { Term } from "../../kernel/index.ts";
import { hasWidth } from "../notation/guards.ts";
import type { Token } from "../notation/lexer.ts";
import { positionIn, siteOf } from "../notation/locate.ts";
import { flatText } from "../notation/quoted.ts";

export interface Clause {
  readonly term: Term;
  readonly at: Token;
  /** Counts the function's clauses of its kind, from 1. */
  readonly number: number;
}

export interface Loop {
  readonly kind: "loop";
  readonly at: Token;
  readonly number: number;
  readonly test: Term;
  readonly invariants: readonly Clause[];
  readonly measure: Clause;
  readonly body: readonly Command[];
  /** A `for` is a `while index < end`, whose body ends by adding 1 to the index. */
  readonly range?: { readonly index: Term; readonly end: Term };
}

export type Command =
  | Loop
  | Readonly<{ kind: "assign"; at: Token; targets: readonly Term[]; values: readonly Term[] }>
  | Readonly<{ kind: "if"; at: Token; test: Term; branches: readonly (readonly Command[])[] }>;

export interface Program {
  readonly name: string;
  readonly at: Token;
  /** What a call passes. */
  readonly parameters: readonly Term[];
  /** Each width variable that is no parameter, with the `length` of a parameter that gives it. */
  readonly lengths: ReadonlyMap<Term, Term>;
  /** The widths of results that bring in a variable. As in a statement, they are at least 1. */
  readonly newWidths: readonly Term[];
  readonly results: readonly Term[];
  readonly requires: readonly Clause[];
  readonly ensures: readonly Clause[];
  readonly body: readonly Command[];
  /** The width of each variable that is a vector. */
  readonly widths: ReadonlyMap<Term, Term>;
  /** The name written for each variable, in order. Those that stand for nothing written have none. */
  readonly names: ReadonlyMap<Term, string>;
  readonly binderNames: ReadonlyMap<Term, string>;
}

export const lineOf = (at: Token): number =>
  siteOf(at)?.line ?? positionIn(flatText(at.quoted), at.offset).line;

/** What holds of the results: their widths, which have the number 0, and then each `ensures`. */
export const promisesOf = ({ results, widths, ensures, at }: Program): Clause[] => [
  ...results.flatMap((each) => {
    const width = widths.get(each);
    return width ? { term: hasWidth(each, width), at, number: 0 } : [];
  }),
  ...ensures,
];

/** The commands, and those inside them. */
const within = (commands: readonly Command[]): Command[] =>
  commands.flatMap((command) => {
    if (command.kind === "assign") return command;
    return [command, ...within(command.kind === "loop" ? command.body : command.branches.flat())];
  });

export const loopsIn = (commands: readonly Command[]): Loop[] =>
  within(commands).filter((command) => command.kind === "loop");

/** Every variable that the commands may assign. */
export const assignedIn = (commands: readonly Command[]): Term[] =>
  within(commands).flatMap((command) => (command.kind === "assign" ? command.targets : []));

/** All the terms of its code and of its clauses. */
export function termsOf({ requires, ensures, body }: Program): Term[] {
  const clauses = loopsIn(body).flatMap(({ invariants, measure }) => [...invariants, measure]);
  return [
    ...[...requires, ...ensures, ...clauses].map(({ term }) => term),
    ...within(body).flatMap((command) =>
      command.kind === "assign" ? command.values : command.test,
    ),
  ];
}
