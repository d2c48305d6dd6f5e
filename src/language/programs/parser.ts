// The grammar of functions with contracts, and of the files that hold them.
import { cite, NotationError } from "../notation/errors.ts";
import { type Token, tokenize } from "../notation/lexer.ts";
import { checkLimit } from "../notation/limits.ts";
import { Parser } from "../notation/parser.ts";
import type { Quoted } from "../notation/quoted.ts";
import type { Declaration, DefinitionSyntax, Syntax } from "../notation/syntax.ts";

/** The token is the word before the term. */
export interface ClauseSyntax {
  readonly at: Token;
  readonly body: Syntax;
}

interface Forms {
  var: { declaration: Declaration; value: Syntax };
  assign: { names: readonly Token[]; values: readonly Syntax[] };
  bit: { index: Syntax; value: Syntax };
  if: { test: Syntax; branches: readonly Block[] };
  while: { test: Syntax; invariants: readonly ClauseSyntax[]; measure: ClauseSyntax; body: Block };
  for: { index: Token; from: Syntax; to: Syntax; invariants: readonly ClauseSyntax[]; body: Block };
}

export type StatementOf<Kind extends keyof Forms> = Readonly<
  { kind: Kind; at: Token } & Forms[Kind]
>;
export type StatementSyntax = { [Kind in keyof Forms]: StatementOf<Kind> }[keyof Forms];
export type Block = readonly StatementSyntax[];

export interface FunctionSyntax {
  readonly name: Token;
  readonly parameters: readonly Declaration[];
  readonly result: readonly Declaration[];
  readonly requires: readonly ClauseSyntax[];
  readonly ensures: readonly ClauseSyntax[];
  readonly body: Block;
}

/** One thing in a file. `at` is its first token, and `end` the offset after its last. */
export type Item = Readonly<
  { at: Token; end: number; name?: string } & (
    | { kind: "function"; syntax: FunctionSyntax }
    | { kind: "definition"; syntax: DefinitionSyntax }
    | { kind: "statement"; syntax: Syntax }
    | { kind: "fault"; error: NotationError }
  )
>;

class ProgramParser extends Parser {
  function(): FunctionSyntax {
    if (!this.acceptWord("function")) this.unexpected("`function`", "");
    const name = this.name();
    if (this.sees("(") && this.sees(")", 1)) this.index += 2;
    const parameters = this.seesWord("returns") ? [] : this.binders();
    if (!this.acceptWord("returns")) this.unexpected("`returns` and the results", "");
    const result = this.binders();
    const clauses = this.clauses("requires", "ensures");
    const [requires, ensures] = ["requires", "ensures"].map((word) =>
      clauses.filter(({ at }) => at.text === word),
    );
    return {
      name,
      parameters,
      result,
      requires,
      ensures,
      body: this.block("`requires`, `ensures`"),
    };
  }

  private clauses(...words: string[]): ClauseSyntax[] {
    const clauses: ClauseSyntax[] = [];
    while (words.some((word) => this.seesWord(word))) {
      clauses.push({ at: this.tokens[this.index++], body: this.expression() });
    }
    return clauses;
  }

  private block(others?: string): Block {
    checkLimit("blocks", ++this.depth, this.next);
    if (!this.accept("{")) this.unexpected(others ? `${others} or \`{\`` : "`{`");
    const statements: StatementSyntax[] = [];
    while (!this.accept("}")) statements.push(this.statement());
    this.depth--;
    return statements;
  }

  private statement(): StatementSyntax {
    const at = this.next;
    if (this.accept("if")) return this.branching(at);
    if (at.kind !== "name") this.unexpected("a statement or `}`", "");
    const isAssigned = this.sees(":=", 1) || this.sees(",", 1);
    if (!isAssigned && this.acceptWord("while")) return this.whileLoop(at);
    if (!isAssigned && this.acceptWord("for")) {
      const [range, invariants] = [this.range(), this.clauses("invariant")];
      return { kind: "for", at, ...range, invariants, body: this.block("`invariant`") };
    }
    const statement =
      !isAssigned && this.acceptWord("var") ? this.variable(at) : this.assignment(at);
    this.expect(";");
    return statement;
  }

  private becomes(): void {
    if (!this.accept(":=")) this.unexpected("`:=`", this.sees("=") ? "; `=` only compares" : "");
  }

  private variable(at: Token): StatementSyntax {
    const name = this.name();
    if (!this.accept(":")) this.unexpected("`:` and a type, as in `var v : bv n := x;`", "");
    const declaration = { name, type: this.type() };
    this.becomes();
    return { kind: "var", at, declaration, value: this.expression() };
  }

  private assignment(at: Token): StatementSyntax {
    const names = this.names();
    if (names.length > 1 || !this.accept("[")) {
      this.becomes();
      return { kind: "assign", at, names, values: this.expressions() };
    }
    const index = this.expression();
    this.expect("]");
    this.becomes();
    return { kind: "bit", at, index, value: this.expression() };
  }

  private branching(at: Token): StatementSyntax {
    const [test, first] = [this.expression(), this.block()];
    if (!this.accept("else")) return { kind: "if", at, test, branches: [first, []] };
    if (!this.sees("if")) return { kind: "if", at, test, branches: [first, this.block()] };
    checkLimit("blocks", ++this.depth, this.next);
    const rest = this.statement();
    this.depth--;
    return { kind: "if", at, test, branches: [first, [rest]] };
  }

  private whileLoop(at: Token): StatementSyntax {
    const [test, invariants] = [this.expression(), this.clauses("invariant")];
    if (this.sees("{")) {
      const advice = "give it an integer that falls in each turn, as in `decreases to_int(v)`";
      throw new NotationError(`this ${cite("while")} has no measure: ${advice}`, at);
    }
    if (!this.seesWord("decreases")) this.unexpected("`invariant` or `decreases`");
    const measure = { at: this.tokens[this.index++], body: this.expression() };
    return { kind: "while", at, test, invariants, measure, body: this.block() };
  }

  private seesHeading(word: string): boolean {
    return this.seesWord(word) && this.tokens[this.index + 1].kind === "name";
  }

  /** `name(x y : …`, `name() :` or `name :` */
  private seesDefinition(): boolean {
    if (this.next.kind !== "name") return false;
    let ahead = this.sees("(", 1) ? 2 : 1;
    if (ahead === 2 && this.sees(")", 2)) return this.sees(":", 3);
    const isListed = (): boolean =>
      this.tokens[this.index + ahead].kind === "name" || this.sees(",", ahead);
    while (ahead > 1 && isListed()) ahead++;
    return this.sees(":", ahead);
  }

  private seesItem(): boolean {
    const hasHeading = ["function", "define", "theorem"].some((word) => this.seesHeading(word));
    return hasHeading || this.sees("forall") || this.sees("exists") || this.seesDefinition();
  }

  private item(at: Token): Item {
    const finished = <Rest>(rest: Rest): Rest & { at: Token; end: number } => {
      // A term that stops at a slip must not pass for the whole of it.
      const last = this.tokens[this.index - 1];
      const isOver = this.sees("}", -1) || this.accept(";") || this.next.kind === "end";
      if (!isOver && !this.seesItem()) this.unexpected("an operator or `;`");
      return { ...rest, at, end: last.offset + last.length };
    };
    if (this.seesHeading("function")) {
      const syntax = this.function();
      return finished({ kind: "function", name: syntax.name.text, syntax } as const);
    }
    if (this.seesHeading("define") ? this.acceptWord("define") : this.seesDefinition()) {
      const syntax = this.definition();
      return finished({ kind: "definition", name: syntax.name.text, syntax } as const);
    }
    const name =
      this.seesHeading("theorem") && this.acceptWord("theorem") ? this.name() : undefined;
    if (name) this.expect(":");
    return finished({ kind: "statement", name: name?.text, syntax: this.expression() } as const);
  }

  /** After a fault, it goes on at the next function or theorem. */
  items(): Item[] {
    const items: Item[] = [];
    for (let start = 0; this.next.kind !== "end"; start = this.index) {
      if (this.accept(";")) continue;
      const at = this.next;
      const isNamed = ["function", "define", "theorem"].some((word) => this.seesHeading(word));
      const name = isNamed
        ? this.tokens[start + 1].text
        : this.seesDefinition()
          ? at.text
          : undefined;
      try {
        items.push(this.item(at));
      } catch (thrown) {
        if (!(thrown instanceof NotationError || thrown instanceof RangeError)) throw thrown;
        const error = thrown instanceof RangeError ? new NotationError(TOO_DEEP, at) : thrown;
        this.depth = 0;
        this.index = start + 1;
        while (this.index < this.tokens.length - 1 && !this.seesRestart()) this.index++;
        items.push({ kind: "fault", at, end: at.offset, name, error });
      }
    }
    return items;
  }

  private seesRestart(): boolean {
    return this.seesHeading("function") || this.seesHeading("theorem");
  }
}

const TOO_DEEP = "this is nested too deeply for this thread's stack";

export function parseFunction(quoted: Quoted): FunctionSyntax {
  const parser = new ProgramParser(tokenize(quoted));
  return parser.finish(parser.function());
}

export const parseFile = (quoted: Quoted): Item[] =>
  new ProgramParser(tokenize(quoted, true)).items();
