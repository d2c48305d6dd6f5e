// Users' names as Coq identifiers.

const RESERVED: ReadonlySet<string> = new Set(
  [
    // Keywords, of Coq and of the libraries that the project loads.
    "_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type",
    "Variable as at by cofix else end exists exists2 fix for forall fun if IF in let match mod",
    "return struct then using where with",
    // What people search a development for.
    "Admitted admit",
    // What the printed statements and definitions mention.
    "True False true false bool nat list Z O S negb implb list_eqb all some",
  ].flatMap((line) => line.split(" ")),
);

function identifier(name: string): string {
  const plain = name.replace(/[^\w']/gu, "_");
  if (!/^[a-z]/i.test(plain)) return `x${plain}`;
  return RESERVED.has(plain) ? `${plain}_` : plain;
}

/** Hands out identifiers that differ from each other, and from those of an outer scope. */
export class Scope {
  readonly #taken = new Set<string>();
  readonly #outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.#outer = outer;
  }

  has(name: string): boolean {
    return this.#taken.has(name) || (this.#outer?.has(name) ?? false);
  }

  fresh(wanted: string): string {
    const stem = identifier(wanted);
    let name = stem;
    for (let count = 2; this.has(name); count++) name = `${stem}_${count}`;
    this.#taken.add(name);
    return name;
  }

  release(name: string): void {
    this.#taken.delete(name);
  }
}

/** A name inside a comment, which no character of it can end. */
export function inComment(name: string): string {
  const spelt = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return name.replace(/[^ -~]|["*]/gu, spelt);
}

/** A comment that gives the user's name, if the identifier differs from it. */
export function originalName(name: string, escaped: string): string {
  return name === escaped ? "" : `(* Named ${inComment(name)} in anywidth. *)\n`;
}

export const narrowedTo = (conditions: readonly string[]): string =>
  conditions.map((each) => `(* The problem is proved where ${inComment(each)}. *)\n`).join("");
