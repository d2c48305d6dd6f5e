// The commands of a script.

import { KernelError, type Term, variable } from "../../kernel/index.ts";
import type { Site } from "../../language/notation/site.ts";
import { showSite } from "../../language/notation/site.ts";
import type { Condition } from "../shared/smt/conditions.ts";
import { excerpt, Fault, fail, locate, type Remark, siteAt } from "../shared/smt/errors.ts";
import { showCondition } from "../shared/smt/narrowing.ts";
import { type Definition, entriesOf, Scope, type Trail } from "../shared/smt/scope.ts";
import type { Sorted } from "../shared/smt/sorted.ts";
import { type Translation, translate } from "../shared/smt/statement.ts";
import { type Expression, itemsOf, showExpression, symbolOf } from "../shared/smt/syntax.ts";
import { TermReader } from "../shared/smt/terms.ts";
import { failOutsideLogic, failUnknown } from "../shared/smt/unknown.ts";
import { Oversights } from "./oversights.ts";

export interface Query {
  readonly written: string;
  readonly value: Sorted;
  /** What the model must meet for the term to be well sorted. */
  readonly conditions: readonly Condition[];
}

/** A command that prints something. */
export type Request =
  | { readonly kind: "model" }
  | { readonly kind: "values"; readonly queries: readonly Query[] }
  /** `flag` is that of a `get-info`, to which a solver may have a better reply. */
  | { readonly kind: "text"; readonly text: string; readonly flag?: string };

/** One `check-sat`. */
export interface Check {
  readonly site: () => Site;
  /** Throws an `SmtLibError` if no widths make the problem well sorted. */
  readonly translate: () => Translation;
  /** A condition with its place: `k = 1 (rule.smt2:3:31)`. */
  readonly describe: (condition: Condition) => string;
  /** What the check leaves out of account, each with its place. */
  readonly warnings: (statement: Term) => string[];
  /** The commands between this check and the next. */
  readonly requests: readonly Request[];
}

type Command = (whole: Expression) => void;

const UNSUPPORTED = [
  ...["get-assertions", "get-assignment", "get-option", "get-proof"],
  ...["get-unsat-assumptions", "get-unsat-core"],
];
/** For one check. Finding the place of each takes a pass over the text. */
const MOST_WARNINGS = 5;
const UNSUPPORTED_REPLY: Request = { kind: "text", text: "unsupported" };

/** Runs `work`, and blames `at` if it exceeds what the kernel or the stack can hold. */
function withinLimits<T>(at: Expression, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isTooLarge = error instanceof KernelError && error.refusal === "too-large";
    if (!isTooLarge && !(error instanceof RangeError)) throw error;
    throw new Fault(at.offset, `this command is too large or too deep to read (${error.message})`);
  }
}

export class ScriptReader {
  readonly preamble: Request[] = [];
  readonly checks: Check[] = [];
  readonly #scope = new Scope();
  readonly #terms = new TermReader(this.#scope);
  readonly #oversights = new Oversights();
  #requests = this.preamble;
  /** The stack at the last check. Once it changes, the model is gone. */
  #checked: { readonly trail: Trail } | undefined;

  constructor(
    /** It grows when commands arrive one by one. */
    public text: string,
    readonly file: string,
  ) {}

  readonly #commands = new Map<string, Command>([
    ["set-logic", (whole) => symbolOf(itemsOf(whole, "(set-logic name)", 2)[1], "a logic")],
    ["set-info", (whole) => this.#attribute(whole)],
    ["set-option", (whole) => this.#setOption(whole)],
    ["declare-const", (whole) => this.#declareConst(whole)],
    ["declare-fun", (whole) => this.#declareFun(whole)],
    ["define-const", (whole) => this.#defineConst(whole)],
    ["define-fun", (whole) => this.#defineFun(whole)],
    ["define-sort", (whole) => this.#defineSort(whole)],
    ["assert", (whole) => this.#assertCommand(whole)],
    ["check-sat", (whole) => itemsOf(whole, "(check-sat)", 1) && this.#check(whole, [])],
    ["check-sat-assuming", (whole) => this.#checkAssuming(whole)],
    ["push", (whole) => this.#scope.push(this.#levels(whole))],
    ["pop", (whole) => this.#pop(whole)],
    ["reset-assertions", () => this.#clear(this.#scope.keepsDeclarations)],
    ["reset", () => this.#reset()],
    ["get-model", () => this.#askModel({ kind: "model" })],
    ["get-value", (whole) => this.#getValue(whole)],
    ["get-info", (whole) => this.#getInfo(whole)],
    ["echo", (whole) => this.#echo(whole)],
    ...UNSUPPORTED.map((name) => [name, () => this.#requests.push(UNSUPPORTED_REPLY)] as const),
  ]);

  /** False for `exit`. After a `Fault`, the reader is of no more use. */
  execute(whole: Expression): boolean {
    const [head] = itemsOf(whole, "a command, such as (assert ...)");
    if (head?.kind !== "symbol") fail(head ?? whole, "expected the name of a command");
    if (head.text === "exit") return false;
    const command = this.#commands.get(head.text);
    if (!command) failUnknown(head, "command", [...this.#commands.keys(), "exit"]);
    withinLimits(whole, () => command(whole));
    return true;
  }

  /** What was left unchecked when the script ended, at the `exit` at this offset if it has one. */
  warningsAtEnd(exit: number = this.text.length): string[] {
    return this.#placed(this.#oversights.atEnd(this.text.slice(exit), exit));
  }

  #placed(remarks: readonly Remark[]): string[] {
    const shown = remarks.slice(0, MOST_WARNINGS);
    return shown.map(
      ({ offset, text }) => `${showSite(siteAt(this.text, this.file, offset))}: ${text}`,
    );
  }

  #attribute(whole: Expression): readonly [string, Expression | undefined] {
    const [, keyword, value, extra] = itemsOf(whole, "a command");
    if (keyword?.kind !== "keyword") fail(keyword ?? whole, "expected a keyword, such as :status");
    if (extra) fail(extra, "expected ) after the attribute's value");
    this.#oversights.attribute(whole, keyword.text, value);
    return [keyword.text, value];
  }

  #setOption(whole: Expression): void {
    const [option, value] = this.#attribute(whole);
    if (option !== ":global-declarations") return;
    this.#scope.keepsDeclarations = value?.kind === "symbol" && value.text === "true";
  }

  #declare(name: Expression, declared: Expression): void {
    const [{ sort, width }, needs] = this.#terms.withNeeds(() => this.#terms.sort(declared));
    const body = { term: variable(symbolOf(name, "a name"), sort), width };
    this.#scope.define(name, { parameters: [], body, conditions: [] }, true);
    this.#scope.require(needs.conditions());
  }

  #declareConst(whole: Expression): void {
    const [, name, sort] = itemsOf(whole, "(declare-const name sort)", 3);
    this.#declare(name, sort);
  }

  #declareFun(whole: Expression): void {
    const [, name, parameters, sort] = itemsOf(whole, "(declare-fun name () sort)", 4);
    if (itemsOf(parameters, "a list of sorts").length > 0) {
      failOutsideLogic(name, "uninterpreted functions", symbolOf(name, "a name"));
    }
    this.#declare(name, sort);
  }

  #defineConst(whole: Expression): void {
    const [, name, sort, body] = itemsOf(whole, "(define-const name sort term)", 4);
    this.#scope.define(name, this.#terms.definition([], sort, body));
  }

  #defineFun(whole: Expression): void {
    const shape = "(define-fun name ((name sort) ...) sort term)";
    const [, name, list, sort, body] = itemsOf(whole, shape, 5);
    const parameters = itemsOf(list, "a list of parameters");
    const where = `in the definition of ${excerpt(symbolOf(name, "a name"))}`;
    let definition: Definition;
    try {
      definition = this.#terms.definition(parameters, sort, body);
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.offset, `${where}: ${error.message}`) : error;
    }
    this.#scope.define(name, definition);
  }

  #defineSort(whole: Expression): void {
    const [, name, list, body] = itemsOf(whole, "(define-sort name (name ...) sort)", 4);
    const names = itemsOf(list, "a list of names").map((each) => symbolOf(each, "a name"));
    const [meaning, needs] = this.#terms.withNeeds(() => this.#terms.sortScheme(body, names));
    this.#scope.defineSort(name, { arity: names.length, meaning, conditions: needs.conditions() });
  }

  #assert(formula: Expression): void {
    const [term, needs] = this.#terms.withNeeds(() => this.#terms.formula(formula, "an assertion"));
    this.#scope.assert(term, formula.offset, needs.conditions());
  }

  #assertCommand(whole: Expression): void {
    this.#assert(itemsOf(whole, "(assert formula)", 2)[1]);
    this.#oversights.asserted(whole.offset, this.#scope.depth);
  }

  #pop(whole: Expression): void {
    this.#scope.pop(this.#levels(whole), whole);
    this.#oversights.popped(this.#scope.depth);
  }

  #clear(keepsDeclarations: boolean): void {
    this.#scope.clear(keepsDeclarations);
    this.#oversights.popped();
  }

  #checkAssuming(whole: Expression): void {
    const [, list] = itemsOf(whole, "(check-sat-assuming (formula ...))", 2);
    this.#check(whole, itemsOf(list, "a list of formulas"));
  }

  #check(whole: Expression, assumptions: readonly Expression[]): void {
    const { text, file } = this;
    const before = this.#scope.trail;
    for (const assumption of assumptions) this.#assert(assumption);
    const { trail } = this.#scope;
    this.#scope.backTo(before, false);
    this.#checked = { trail: before };
    this.#requests = [];
    const [numerals, overlooked] = [this.#terms.remarks.splice(0), this.#oversights.checked()];
    this.checks.push({
      warnings: (statement) => this.#placed([...overlooked(statement), ...numerals]),
      site: () => siteAt(text, file, whole.offset),
      requests: this.#requests,
      describe: (condition) =>
        `${showCondition(condition)} (${showSite(siteAt(text, file, condition.offset))})`,
      translate() {
        try {
          return withinLimits(whole, () => translate(entriesOf(trail)));
        } catch (error) {
          throw locate(error, text, file);
        }
      },
    });
  }

  #levels(whole: Expression): bigint {
    const [, count, extra] = itemsOf(whole, "a command");
    if (count === undefined) return 1n;
    if (count.kind !== "numeral" || extra) fail(extra ?? count, "expected one numeral");
    return BigInt(count.text);
  }

  #reset(): void {
    this.#clear(false);
    this.#scope.keepsDeclarations = false;
  }

  #askModel(request: Request): void {
    const isCurrent = this.#checked !== undefined && this.#checked.trail === this.#scope.trail;
    const text = '(error "there is no model: no check-sat since the assertions last changed")';
    this.#requests.push(isCurrent ? request : { kind: "text", text });
  }

  #getValue(whole: Expression): void {
    const [, list] = itemsOf(whole, "(get-value (term ...))", 2);
    const before = this.#scope.trail;
    const queries = itemsOf(list, "a list of terms").map((each): Query => {
      const [value, needs] = this.#terms.withNeeds(() => this.#terms.term(each));
      const conditions = needs.conditions().filter(({ bound }) => !bound);
      this.#scope.backTo(before, false);
      return { written: showExpression(each), value, conditions };
    });
    this.#askModel({ kind: "values", queries });
  }

  #getInfo(whole: Expression): void {
    const flag = itemsOf(whole, "a command").at(1);
    const isKeyword = flag?.kind === "keyword";
    this.#requests.push({ kind: "text", text: "unsupported", flag: isKeyword ? flag.text : "" });
  }

  #echo(whole: Expression): void {
    const [, text] = itemsOf(whole, '(echo "text")', 2);
    if (text.kind !== "string") fail(text, "expected a string");
    this.#requests.push({ kind: "text", text: showExpression(text) });
  }
}
