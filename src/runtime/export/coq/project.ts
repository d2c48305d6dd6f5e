// The files of a Coq project. Definitions.v and Theorems.v are for people. The proofs under them
// are the kernel's steps as data, which a checker that is itself proved in Coq replays.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Claim, freeVariables, subterms, type Term } from "../../../kernel/index.ts";
import { binderName } from "../../../language/notation/context.ts";
import { lemmaOf } from "../../../proof/tactics/lemma.ts";
import { UsageError } from "../../system/errors.ts";
import { packageRoot } from "../../system/layout.ts";
import { RESERVED } from "../certificate/format.ts";
import { claimsUnder, type Narrowings } from "../contents.ts";
import { MARK, PROJECT_FILE } from "../files.ts";
import { coqDefinition, lookUp } from "./definitions.ts";
import { digitsModule, rowsOf } from "./digits.ts";
import { type Encoded, encode, type Fact } from "./encode.ts";
import { narrowedTo, originalName } from "./names.ts";
import { Printer } from "./print.ts";
import { Vocabulary } from "./vocabulary.ts";

const BANNER = `${MARK}, Coq export version 1.`;
const CHECKER = "Base Logic Table Substitution Propagation Polynomials Rules Replay".split(" ");
/** Coq takes a few seconds on this many, and `make -j` builds the parts side by side. */
const DIGITS_PER_PART = 250_000;
/** Coq compares statements as trees, so sharing does not help it. */
const MAX_WRITTEN_SIZE = 100_000;

const READABLE = "Import ListNotations.\nOpen Scope bool_scope.\nOpen Scope Z_scope.";
const STANDARD = "From Coq Require Import ZArith List.";
const INTERNAL = `${STANDARD}\nImport ListNotations.\nFrom Anywidth Require Import Base Logic Replay`;

function requireWritable(name: string, term: Term): void {
  const sizes = new Map<Term, number>();
  for (const part of subterms(term)) {
    const size = part.args.reduce((sum, arg) => sum + (sizes.get(arg) as number), 1);
    sizes.set(part, size);
    if (size <= MAX_WRITTEN_SIZE) continue;
    throw new UsageError(
      `cannot export ${name} to Coq: written out, it has more than ${MAX_WRITTEN_SIZE} symbols. A certificate has no such limit`,
    );
  }
}

class Project {
  readonly files = new Map<string, string>();
  readonly #vocabulary = new Vocabulary(RESERVED.values());
  readonly #names = new Map<Claim, string>();
  readonly #claims: readonly Claim[];
  readonly #facts = new Map<Claim, readonly Fact[]>();

  constructor(
    roots: readonly Claim[],
    readonly widths?: Narrowings,
  ) {
    this.#claims = claimsUnder(roots);
    for (const claim of [...roots, ...this.#claims]) {
      if (this.#names.has(claim)) continue;
      requireWritable(claim.name, claim.statement);
      this.#names.set(claim, this.#vocabulary.globals.fresh(claim.name));
    }
    for (const name of CHECKER) {
      const source = join(packageRoot, "src", "runtime", "export", "coq", "checker", `${name}.v`);
      this.#add(`checker/${name}`, [readFileSync(source, "utf8").trimEnd()]);
    }
    this.#add("checker/Digits", [digitsModule().trimEnd()]);
    // Only once the proofs and statements are read is it known which operators are needed.
    const parts = this.#addParts();
    this.#addStatements();
    this.#addDefinitions();
    this.#addLinks(parts);
    this.#addTheorems();
    const sources = [...this.files.keys()].join("\n");
    this.files.set(PROJECT_FILE, `# ${BANNER}\n-Q . Anywidth\n-arg -noglob\n${sources}\n`);
  }

  #add(module: string, paragraphs: readonly string[]): void {
    this.files.set(`${module}.v`, `(* ${BANNER} *)\n${paragraphs.join("\n\n")}\n`);
  }

  readonly #name = (fact: Fact): string => {
    if (!("operator" in fact)) return `${this.#names.get(fact)}_lemma`;
    return `${this.#vocabulary.operator(fact.operator).name}_equation${fact.index}`;
  };

  #replay(claim: Claim, { digits, facts }: Encoded): string {
    const name = this.#name(claim);
    const rows = rowsOf(digits);
    const data = rows.map((_, index) => `${name}_rows${index}`);
    const premises = facts.map(this.#name);
    const valid = [...premises, name].map((each) => `valid operators ${each}`);
    return `${rows.map((text, index) => `Definition ${data[index]} :=\n${text}.`).join("\n")}
Lemma ${name}_proof :\n  ${valid.join(" ->\n  ")}.
Proof.
  refine (replayed operators symbols [${premises.join("; ")}] [${data.join("; ")}] ${name} _).
  vm_cast_no_check (eq_refl true).
Qed.`;
  }

  /** A proof takes its facts as premises, so no part needs another. */
  #addParts(): string[] {
    const parts: string[][] = [];
    let room = 0;
    for (const claim of this.#claims) {
      if (!claim.proof) continue;
      const encoded = encode(claim.proof, this.#vocabulary);
      this.#facts.set(claim, encoded.facts);
      if (encoded.digits.length > room) {
        parts.push([`${INTERNAL} Digits Operators Statements.`]);
        room = DIGITS_PER_PART;
      }
      parts[parts.length - 1].push(this.#replay(claim, encoded));
      room -= encoded.digits.length;
    }
    for (const [index, part] of parts.entries()) this.#add(`proofs/Part${index + 1}`, part);
    return parts.map((_, index) => `Part${index + 1}`);
  }

  #quoted(fact: Fact, formula: Term): string {
    const name = this.#name(fact);
    return `Definition ${name} := ${this.#vocabulary.quote(formula)}.\nStrategy expand [${name}].`;
  }

  #addStatements(): void {
    const statements = this.#claims.map((claim) => this.#quoted(claim, claim.statement));
    this.#add("proofs/Statements", [`${INTERNAL} Operators.`, ...statements]);
  }

  #addDefinitions(): void {
    const vocabulary = this.#vocabulary;
    const { definitions } = vocabulary;
    const [texts, symbols, equations, meanings]: string[][] = [[], [], [], []];
    for (const defined of definitions) {
      const { name, number, definition } = defined;
      const { operator, parameters, sort, recursion } = definition;
      for (const equation of definition.equations) requireWritable(operator.name, equation);
      const helper = recursion && !recursion.head ? vocabulary.globals.fresh(`${name}_steps`) : "";
      const { text, proofs } = coqDefinition(defined, helper, vocabulary);
      const type = `[${parameters.map((parameter) => parameter.sort).join("; ")}] ${sort}`;
      texts.push(text);
      symbols.push(`Definition ${name}_symbol := Defined ${number} ${type}.`);
      symbols.push(`Strategy expand [${name}_symbol].`);
      meanings.push(`lift ${type} Definitions.${name}`);
      // An operator unfolds before those that it uses, so no equation makes Coq compute.
      equations.push(`Local Strategy -${number} [Definitions.${name}].`);
      for (const [index, equation] of definition.equations.entries()) {
        const fact = this.#name({ operator, index });
        equations.push(`${this.#quoted({ operator, index }, equation)}
Lemma ${fact}_valid : valid operators ${fact}.\nProof. ${proofs[index]} Qed.`);
      }
    }
    const table = (name: string, entries: readonly string[], otherwise: string): string => {
      const cases = entries.map((entry, index) => `  | ${index + 1}%positive => ${entry}\n`);
      return `Definition ${name} (number : positive) :=\n  match number with\n${cases.join("")}  | _ => ${otherwise}\n  end.`;
    };
    const names = definitions.map(({ name }) => `${name}_symbol`);
    this.#add("Definitions", [
      `(* Lists have the least significant bit first. *)\n${STANDARD}\nFrom Anywidth Require Export Base.\n${READABLE}`,
      ...texts,
    ]);
    this.#add("proofs/Operators", [
      `${INTERNAL}.\nFrom Anywidth Require Definitions.`,
      symbols.join("\n"),
      table("symbols", names, "Truth"),
      table("operators", meanings, "fun _ : list value => nothing"),
      "Strategy expand [operators].",
      ...equations,
    ]);
  }

  #addLinks(parts: readonly string[]): void {
    const link = (claim: Claim): string => {
      const name = this.#name(claim);
      const header = `Lemma ${name}_valid : valid operators ${name}.`;
      const facts = this.#facts.get(claim)?.map((fact) => ` ${this.#name(fact)}_valid`);
      if (facts) return `${header}\nProof. exact (${name}_proof${facts.join("")}). Qed.`;
      const values = freeVariables(claim.statement).map((x) => ` ${lookUp(x, this.#vocabulary)}`);
      const axiom = `Assumptions.${this.#names.get(claim)}${values.join("")}`;
      return `${header}\nProof. apply assume. intro e. exact_no_check (${axiom}). Qed.`;
    };
    const assumptions = this.#facts.size < this.#claims.length ? " Assumptions" : "";
    this.#add("proofs/Links", [
      `${INTERNAL} Operators Statements ${parts.join(" ")}.\nFrom Anywidth Require Definitions${assumptions}.`,
      ...this.#claims.map(link),
    ]);
  }

  #addTheorems(): void {
    const [axioms, theorems]: string[][] = [[], []];
    const assumed = new Set<Claim>();
    for (const claim of this.#claims) {
      const name = this.#names.get(claim) as string;
      const hints = lemmaOf(claim)?.statement.binderNames;
      const printer = new Printer(this.#vocabulary, (binder) => binderName(hints, binder));
      const variables = freeVariables(claim.statement);
      const statement = `${name}${printer.statement(variables, claim.statement)}.`;
      const comment = originalName(claim.name, name) + narrowedTo(this.widths?.get(claim) ?? []);
      if (!claim.proof || claim.citations.some((cited) => assumed.has(cited))) assumed.add(claim);
      if (!claim.proof) {
        axioms.push(`${comment}(* ASSUMED, not proved. *)\nAxiom ${statement}`);
        continue;
      }
      const warning = assumed.has(claim) ? "(* RESTS ON AN AXIOM of Assumptions.v. *)\n" : "";
      const binder = variables.length > 0 ? `fun${printer.binders(variables)} => ` : "";
      const values = variables.map(
        (x) =>
          `(${this.#vocabulary.variable(x)}%positive, Logic.put Logic.${x.sort} ${printer.name(x)})`,
      );
      theorems.push(`${comment}${warning}Theorem ${statement}
Proof. exact_no_check (${binder}Logic.read _ _ Links.${this.#name(claim)}_valid [${values.join("; ")}]). Qed.`);
    }
    const imports = `${STANDARD}\nFrom Anywidth Require Export Definitions.\n${READABLE}`;
    if (axioms.length > 0) this.#add("Assumptions", [imports, ...axioms]);
    this.#add("Theorems", [`From Anywidth Require Logic Links.\n${imports}`, ...theorems]);
  }
}

/** Each file's text, by its path in the project. */
export const coqProjectOf = (claims: readonly Claim[], widths?: Narrowings): Map<string, string> =>
  new Project(claims, widths).files;
