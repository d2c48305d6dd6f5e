// How a script declares its statements.
import { Term } from "../../kernel/index.ts";
import {
  type Quoted,
  quoteText,
  readStatement,
  type Statement,
} from "../../language/notation/index.ts";
import { type LazySite, siteOfCall } from "../../language/notation/site.ts";
import type { Tactic } from "./goal.ts";
import { declare, type Lemma } from "./lemma.ts";
import type { LengthRules } from "./scope.ts";
import { requireTags, splitTags, type Tags } from "./tags.ts";

export type StatementText = Quoted | Statement | string;

export interface Declarers {
  /** A statement and its proof. Each tactic runs on every goal that the one before it leaves. */
  theorem(name: string, statement: StatementText, ...tactics: Tactic[]): Lemma;
  /** With tags, such as `{ simp: true }`, later proofs use it unasked. */
  theorem(name: string, statement: StatementText, tags: Tags, ...tactics: Tactic[]): Lemma;
  /** A statement left unproved for now. All that rests on it shows as `assumed`. */
  assumed(name: string, statement: StatementText, tags?: Tags): Lemma;
}

export function reader(statement: StatementText, site: LazySite): () => Statement {
  if (typeof statement === "string") return () => readStatement(quoteText(statement, site));
  if (typeof statement !== "object" || statement === null) {
    throw new TypeError("after a theorem's name comes its statement, as prop`…`");
  }
  return () =>
    "term" in statement && Term.is(statement.term) ? statement : readStatement(statement as Quoted);
}

function requireName(name: string): string {
  if (typeof name === "string" && name !== "") return name;
  throw new TypeError("a theorem starts with its name, as a string");
}

/** The rules give the length of each operator's result, so that no script has to. */
export function theoremsWith(lengthRules: LengthRules): Declarers {
  function theorem(name: string, statement: StatementText, ...rest: (Tags | Tactic)[]): Lemma {
    const site = siteOfCall(theorem);
    const [tags, tactics] = splitTags<Tags>(rest);
    return declare({
      name: requireName(name),
      site,
      read: reader(statement, site),
      tags: requireTags(tags),
      tactics,
      lengthRules,
    });
  }
  function assumed(name: string, statement: StatementText, tags?: Tags): Lemma {
    const site = siteOfCall(assumed);
    return declare({
      name: requireName(name),
      site,
      read: reader(statement, site),
      tags: requireTags(tags),
      lengthRules,
    });
  }
  return { theorem, assumed };
}
