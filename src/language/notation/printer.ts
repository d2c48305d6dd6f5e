// Terms to text that reads back as the same term.
import {
  and,
  boundSort,
  cons,
  eq,
  FALSE,
  freeVariables,
  isBinder,
  ite,
  NIL,
  neg,
  not,
  type Operator,
  open,
  type Sort,
  subterms,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { bit, of_int } from "../theory/index.ts";
import { binderName, boundName, type Context } from "./context.ts";
import { fail } from "./errors.ts";
import { isUsableWidth, splitBinderGuard } from "./guards.ts";
import { bitAt, isIndexed } from "./indexed.ts";
import { atLeast, atom, infix, type Printed, prefix, separated } from "./layout.ts";
import { spellName } from "./lexer.ts";
import { sharedSubterms } from "./sharing.ts";
import { calledName, signatureOf } from "./signatures.ts";
import {
  EXTREMES,
  INFIX,
  integerShiftOf,
  Level,
  type Notation,
  notationOf,
  SORT_NAMES,
} from "./symbols.ts";
import { WidthInference } from "./widths.ts";

const DEFAULT_NAMES: Readonly<Record<Sort, readonly string[]>> = {
  Bits: ["x", "y", "z"],
  Int: ["i", "j", "k"],
  Bool: ["p", "q", "r"],
};
/** `let` cannot share a formula between two binders whose variables it mentions. */
const MOST_BINDERS = 100_000;
const [IFF, UNEQUAL] = ["<->", "!="].map((symbol) => INFIX.get(symbol) as Notation);

export class Printer {
  /** The text for each variable in scope, and for each term that a `let` has named. */
  private readonly names = new Map<Term, string>();
  private readonly taken = new Set<string>();
  private readonly widths: Map<Term, Term>;
  private readonly inference: WidthInference;
  private readonly bareWidths = new Map<Term, Term | undefined>();
  private opened = 0;
  private abbreviations = 0;

  constructor(
    roots: readonly Term[],
    private readonly context: Partial<Context>,
  ) {
    this.widths = new Map(context.widths);
    this.inference = new WidthInference(this.widths);
    for (const [name, term] of context.variables ?? []) {
      this.taken.add(name);
      if (term.kind !== "integer" && !this.names.has(term)) this.names.set(term, spellName(name));
    }
    for (const free of freeVariables(...roots)) {
      if (this.names.has(free)) continue;
      let name = free.name;
      while (this.taken.has(name)) name += "'";
      this.bind(free, name);
    }
  }

  private bind(term: Term, name: string): void {
    this.taken.add(name);
    this.names.set(term, spellName(name));
  }

  private freshName(wishes: readonly string[]): string {
    const isFree = (name: string): boolean => !this.taken.has(name) && !EXTREMES.has(name);
    let name = wishes.find(isFree);
    for (let suffix = 1; name === undefined; suffix++) name = [wishes[0] + suffix].find(isFree);
    return name;
  }

  /** A term on its own: nothing round it gives a width, and it names what it shares. */
  whole(term: Term): Printed {
    const written = this.writtenIn(term);
    const large = sharedSubterms(
      term,
      (subterm) => this.names.has(subterm) || written.has(subterm),
    );
    const isShared = (subterm: Term): boolean => written.has(subterm) || large.includes(subterm);
    const shared = written.size > 0 ? subterms(term).filter(isShared) : large;
    let lets = "";
    for (const subterm of shared) {
      const { text } = this.bare(subterm);
      const name = this.freshName([written.get(subterm) ?? `e${++this.abbreviations}`]);
      this.bind(subterm, name);
      lets += `let ${name} = ${text} in `;
    }
    const body = this.anchored(term);
    for (const subterm of shared) this.names.delete(subterm);
    return lets ? { text: lets + body.text, level: Level.binder, symbol: "let" } : body;
  }

  /** The parts that a `let` named where they were written, and that have no name yet. */
  private writtenIn(root: Term): Map<Term, string> {
    const { abbreviations } = this.context;
    if (!abbreviations?.size || root.sort !== "Bool") return new Map();
    return new Map(
      subterms(root).flatMap((term) => {
        const name = term === root || this.names.has(term) ? undefined : abbreviations.get(term);
        return name === undefined ? [] : [[term, name] as const];
      }),
    );
  }

  /** `(x y : bv n) (i : int)` */
  declarations(variables: readonly Term[]): string {
    const groups: { names: string[]; type: string }[] = [];
    for (const declared of variables) {
      const width = this.widths.get(declared);
      const type = width ? this.vectorType(width) : SORT_NAMES[declared.sort];
      if (groups.at(-1)?.type !== type) groups.push({ names: [], type });
      groups[groups.length - 1].names.push(this.names.get(declared) as string);
    }
    return groups.map(({ names, type }) => `(${names.join(" ")} : ${type})`).join(" ");
  }

  private vectorType(width: Term): string {
    const { text } = this.whole(width);
    return width.args.length === 0 ? `bv ${text}` : `bv (${text})`;
  }

  /** For a vector built of numerals alone, the width that its context must supply. */
  private bareWidth(term: Term): Term | undefined {
    if (term.sort !== "Bits" || !term.op) return undefined;
    if (!this.bareWidths.has(term)) this.bareWidths.set(term, this.findBareWidth(term));
    return this.bareWidths.get(term);
  }

  private findBareWidth(term: Term): Term | undefined {
    if (this.literal(term) !== undefined) return term.args[0];
    if (integerShiftOf(term.op)) return this.bareWidth(term.args[0]);
    const isUniform = (notationOf(term.op)?.level ?? 0) > Level.list;
    if (!isUniform && term.op !== ite) return undefined;
    const [first, last] = isUniform ? term.args : term.args.slice(1);
    const width = this.bareWidth(first);
    return width && (!last || this.bareWidth(last) === width) ? width : undefined;
  }

  private literal({ op, args: [width, value] }: Term): string | undefined {
    if (!width || !isUsableWidth(width)) return undefined;
    if (op === of_int) {
      return value.kind === "integer" && value.value >= 0n ? `${value.value}` : undefined;
    }
    for (const [name, extreme] of EXTREMES)
      if (op === extreme && !this.taken.has(name)) return name;
    return undefined;
  }

  /** Text that fixes its own width. */
  private anchored(term: Term): Printed {
    const width = this.bareWidth(term);
    const printed = this.bare(term);
    return width ? atom(`(${printed.text} : ${this.vectorType(width)})`) : printed;
  }

  /** Text for a term that stands beside `other`, whose width is fixed. */
  private beside(term: Term, other: Term): Printed {
    const width = this.bareWidth(term);
    const isImplied = width && width === this.inference.numeralWidth(other);
    return isImplied ? this.bare(term) : this.anchored(term);
  }

  /** Two operands of one type. Where both are bare and so is their parent, it sees to the width. */
  private pair(parent: Term, left: Term, right: Term): [Printed, Printed] {
    if (this.bareWidth(parent)) return [this.bare(left), this.bare(right)];
    if (this.bareWidth(right)) return [this.anchored(left), this.beside(right, left)];
    return [this.beside(left, right), this.bare(right)];
  }

  private bare(term: Term): Printed {
    const name = this.names.get(term);
    if (name !== undefined) return atom(name);
    if (term.kind === "integer") {
      const text = `${term.value}`;
      return term.value < 0n ? { text, level: Level.unary, symbol: "-" } : atom(text);
    }
    if (isBinder(term) && term.looseDepth === 0) return this.binder(term);
    // Only a caller that prints a binder's body unopened gets these.
    if (isBinder(term)) return atom(`(${term.kind} _, ${this.bare(term.args[0]).text})`);
    if (!term.op) return atom(term.kind === "bound" ? `?${term.value}` : spellName(term.name));
    const literal = this.literal(term);
    if (literal !== undefined) return atom(literal);
    return this.special(term) ?? this.symbolic(term) ?? this.call(term.op, term.args);
  }

  private special(term: Term): Printed | undefined {
    const { op, args } = term;
    if (term === TRUE || term === FALSE) return atom(`${term === TRUE}`);
    if (term === NIL || op === cons) return this.list(term);
    if (isIndexed(op)) return this.indexed(term);
    if (op === and) return this.chain(args[0], args[1]);
    const shift = integerShiftOf(op);
    if (shift) return infix(shift, this.bare(args[0]), this.count(args[1]));
    if (op === neg && args[0].kind === "integer") {
      return { text: `-(${args[0].value})`, level: Level.unary, symbol: "-" };
    }
    if (op === bit) {
      const list = atLeast(Level.atom, this.anchored(args[0]));
      return atom(`${list}[${this.bare(args[1]).text}]`);
    }
    if (op === not && args[0].op === eq && !this.names.has(args[0])) {
      const [left, right] = args[0].args;
      if (this.inference.clash(left, right)) return undefined;
      return infix(UNEQUAL, ...this.pair(term, left, right));
    }
    if (op !== ite || this.inference.clash(args[1], args[2])) return undefined;
    const condition = atLeast(Level.iff, this.bare(args[0]));
    const [whenTrue, whenFalse] = this.pair(term, args[1], args[2]);
    const text = `if ${condition} then ${atLeast(Level.iff, whenTrue)} else ${whenFalse.text}`;
    return { text, level: Level.binder, symbol: "if" };
  }

  private indexed(term: Term): Printed {
    const name = this.freshName(DEFAULT_NAMES.Int);
    const index = variable(boundName(name, -++this.opened), "Int");
    const count = this.bare(term.args[0]).text;
    this.bind(index, name);
    const { text } = this.bare(bitAt(term, index));
    this.taken.delete(name);
    return atom(`[${text} for ${name} in 0 .. ${count}]`);
  }

  /** Numerals alone would read back as a vector. */
  private count(term: Term): Printed {
    const printed = this.bare(term);
    return isOfNumerals(term) ? atom(`(${printed.text} : int)`) : printed;
  }

  private list(term: Term): Printed {
    const items: Printed[] = [];
    let rest = term;
    for (; rest.op === cons && !this.names.has(rest); rest = rest.args[1]) {
      items.push(this.bare(rest.args[0]));
    }
    if (rest === NIL)
      return atom(
        `[${separated(
          items.map(({ text }) => text),
          ", ",
        )}]`,
      );
    const notation = notationOf(cons) as Notation;
    return items.reduceRight((tail, item) => infix(notation, item, tail), this.anchored(rest));
  }

  /** `0 <= i < n` */
  private chain(first: Term, second: Term): Printed | undefined {
    const [one, two] = [first, second].map(({ op }) => notationOf(op)?.symbol ?? "");
    if (!/^[<>]=?[us]?$/.test(one) || one.replace("=", "") !== two.replace("=", ""))
      return undefined;
    const [[low, middle], [again, high]] = [first.args, second.args];
    if (middle !== again || this.bareWidth(middle)) return undefined;
    if (this.names.has(first) || this.names.has(second)) return undefined;
    if (this.inference.clash(low, middle) || this.inference.clash(middle, high)) return undefined;
    const parts = [this.beside(low, middle), this.bare(middle), this.beside(high, middle)];
    const [a, b, c] = parts.map((part) =>
      atLeast(part.level === Level.shift ? Level.atom : Level.list, part),
    );
    return { text: `${a} ${one} ${b} ${two} ${c}`, level: Level.comparison };
  }

  private symbolic(term: Term): Printed | undefined {
    const notation = notationOf(term.op);
    if (!notation) return undefined;
    const [left, right] = term.args;
    if (!right) return prefix(notation, this.bare(left));
    if (notation.level === Level.list) {
      return infix(notation, this.anchored(left), this.anchored(right));
    }
    if (this.inference.clash(left, right)) return undefined;
    const sides = this.pair(term, left, right);
    const isIff = term.op === eq && left.sort === "Bool" && sides.some(isCompound);
    return infix(isIff ? IFF : notation, ...sides);
  }

  private call(operator: Operator, args: readonly Term[]): Printed {
    const signature = signatureOf(operator);
    const fixed = args.map((arg) => (this.bareWidth(arg) ? undefined : arg));
    const areImplied = args.every(
      (arg, at) =>
        fixed[at] || this.inference.argumentWidth(signature, fixed, at) === this.bareWidth(arg),
    );
    const texts = args.map((arg, at) => {
      if (this.inference.unmetWidth(signature, args, at))
        return `(${this.anchored(arg).text} : bits)`;
      return (areImplied ? this.bare(arg) : this.anchored(arg)).text;
    });
    const name = calledName(operator);
    const part = signature.family ? `.${spellName(operator.name.slice(name.length + 1))}` : "";
    return atom(`${spellName(name)}(${separated(texts, ", ")})${part}`);
  }

  private mayHide(name: string, binder: Term, siblings: readonly string[]): boolean {
    const hidden = this.context.mayShadow ? this.context.variables?.get(name) : undefined;
    if (hidden?.kind !== "variable" || siblings.includes(name)) return false;
    return !freeVariables(binder).some((free) => this.names.get(free) === spellName(name));
  }

  private binder(term: Term): Printed {
    const bound = new Map<Term, string>();
    const outer = new Set(this.taken);
    let body = term;
    while (body.kind === term.kind && !this.names.has(body)) {
      if (++this.opened > MOST_BINDERS) fail(undefined, "this formula is too large to print");
      const hint = binderName(this.context.binderNames, body);
      const sort = boundSort(body);
      const hides = hint !== undefined && this.mayHide(hint, body, [...bound.values()]);
      const name = hides ? hint : this.freshName(hint === undefined ? DEFAULT_NAMES[sort] : [hint]);
      const fresh = variable(boundName(name, -this.opened), sort);
      const opened = open(body, fresh);
      const { width, body: rest } = splitBinderGuard(body, fresh, opened);
      const isTyped = width && isUsableWidth(width);
      if (isTyped) this.widths.set(fresh, width);
      this.bind(fresh, name);
      bound.set(fresh, name);
      body = isTyped ? rest : opened;
    }
    const text = `${term.kind} ${this.declarations([...bound.keys()])}, ${this.whole(body).text}`;
    for (const name of bound.values()) if (!outer.has(name)) this.taken.delete(name);
    return { text, level: Level.binder };
  }
}

function isOfNumerals(root: Term): boolean {
  const terms = new Set([root]);
  for (const { kind, op, args } of terms) {
    if (kind !== "integer" && op !== ite && !notationOf(op)) return false;
    for (const arg of op === ite ? args.slice(1) : args) terms.add(arg);
  }
  return true;
}

const isCompound = ({ level }: Printed): boolean => level < Level.atom;

/** A goal, a hypothesis or any other term. `readTerm` reads it back in the same context. */
export function printTerm(term: Term, context: Partial<Context> = {}): string {
  return new Printer([term], context).whole(term).text;
}
