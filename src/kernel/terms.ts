// Terms are hash-consed and frozen, and binders are nameless, so `===` is alpha-equivalence.
// The kernel's error is here too: it holds terms, and making a term can raise it.

/** `Bool` holds formulas too. `Bits` is a list of Booleans, least significant first. */
export type Sort = "Bool" | "Int" | "Bits";
export type Quantifier = "forall" | "exists";
export type Kind = "variable" | "bound" | "integer" | "application" | Quantifier;

/** A function symbol. Calling it builds a term. Operators compare by identity, never by name. */
export interface Operator {
  (...args: Term[]): Term;
  readonly name: string;
}

export type Refusal =
  | "not-from-kernel"
  | "ill-sorted"
  | "loose-bound-variable"
  | "not-a-variable"
  | "wrong-shape"
  | "mismatch"
  | "variable-not-fresh"
  | "bad-definition"
  | "not-structural"
  | "bad-certificate"
  | "too-large"
  | "open-hypotheses"
  | "circular-citation";

/** The kernel's only error: which side condition broke, and on which terms. */
export class KernelError extends Error {
  override readonly name = "KernelError";
  constructor(
    readonly refusal: Refusal,
    message: string,
    readonly terms: readonly Term[],
  ) {
    super(message);
  }
}

export function refuse(refusal: Refusal, message: string, ...terms: Term[]): never {
  throw new KernelError(refusal, message, terms);
}

const SORTS: readonly Sort[] = ["Bool", "Int", "Bits"];
const NO_TERMS: readonly Term[] = Object.freeze([]);
const NONE_RELEASED: readonly WeakRef<Term>[] = [];
const KEY = Symbol("only this file makes terms");
/** The terms in recent use, and by hash those that only live for as long as something holds them. */
const table = new Map<number, Term>();
const released = new Map<number, WeakRef<Term>[]>();
let [made, madeAtRelease] = [0, 0];
const operators = new WeakSet<Operator>();

export class Term {
  /** Set last: a setter on a forged prototype can get hold of an object that is then refused. */
  #genuine = false;
  /** Unique, but dependent on what was built before: order by `compareTerms` instead. */
  readonly id: number = made++;
  /** How many enclosing binders the term needs. Only a binder's body can need any. */
  readonly looseDepth: number;
  readonly hasVariables: boolean;

  constructor(
    key: symbol,
    readonly kind: Kind,
    readonly sort: Sort,
    readonly op: Operator | undefined,
    /** An application's arguments, or a binder's body. */
    readonly args: readonly Term[],
    /** A variable's name, or the sort that a binder ranges over. */
    readonly name: string,
    /** An integer's value, or a bound variable's de Bruijn index. */
    readonly value: bigint,
    /** A function of the structure alone. */
    readonly hash: number,
  ) {
    if (key !== KEY) refuse("not-from-kernel", "terms are made by the kernel's constructors");
    let depth = kind === "bound" ? Number(value) + 1 : 0;
    let hasVariables = kind === "variable";
    for (let i = 0; i < args.length; i++) {
      depth = Math.max(depth, args[i].looseDepth);
      hasVariables ||= args[i].hasVariables;
    }
    this.looseDepth = kind === "forall" || kind === "exists" ? Math.max(0, depth - 1) : depth;
    this.hasVariables = hasVariables;
    Object.freeze(args);
    Object.freeze(this);
    this.#genuine = true;
  }

  static is(candidate: unknown): candidate is Term {
    return (
      typeof candidate === "object" &&
      candidate !== null &&
      #genuine in candidate &&
      candidate.#genuine
    );
  }
}
Object.freeze(Term);
Object.freeze(Term.prototype);

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

function hashText(text: string): number {
  let hash = 17;
  for (let i = 0; i < text.length; i++) hash = mix(hash + 1, text.charCodeAt(i));
  return hash;
}

/** The hash only picks a slot. Every field is compared, so a collision costs time alone. */
function intern(
  seed: number,
  kind: Kind,
  sort: Sort,
  op: Operator | undefined,
  args: readonly Term[],
  name = "",
  value = 0n,
): Term {
  let hash = seed;
  for (let i = 0; i < args.length; i++) hash = mix(hash + 1, args[i].hash);
  for (let slot = hash; ; slot++) {
    const old = table.get(slot);
    if (old === undefined) {
      let term: Term | undefined;
      for (const held of released.get(hash) ?? NONE_RELEASED) {
        const other = held.deref();
        if (other && hasFields(other, kind, sort, op, args, name, value)) term = other;
      }
      term ??= new Term(KEY, kind, sort, op, args, name, value, hash);
      table.set(slot, term);
      return term;
    }
    if (hasFields(old, kind, sort, op, args, name, value)) return old;
  }
}

function hasFields(
  old: Term,
  kind: Kind,
  sort: Sort,
  op: Operator | undefined,
  args: readonly Term[],
  name: string,
  value: bigint,
): boolean {
  let same = old.op === op && old.kind === kind && old.sort === sort && old.name === name;
  same &&= old.value === value && old.args.length === args.length;
  for (let i = 0; same && i < args.length; i++) same = old.args[i] === args[i];
  return same;
}

function leaf(kind: Kind, sort: Sort, name: string, value: bigint): Term {
  const seed = hashText(`${kind}${sort}${name}${value.toString(16)}`);
  return intern(seed, kind, sort, undefined, NO_TERMS, name, value);
}

function binder(kind: Quantifier, range: string, body: Term): Term {
  return intern(hashText(kind + range), kind, "Bool", undefined, [body], range);
}

function requireSort(sort: Sort): Sort {
  return SORTS.includes(sort) ? sort : refuse("ill-sorted", "there is no such sort");
}

/** Every rule passes its term arguments through this. */
export function requireTerm(term: Term, sort?: Sort): Term {
  if (!Term.is(term)) refuse("not-from-kernel", "expected a term");
  if (term.looseDepth > 0) refuse("loose-bound-variable", "the term is a binder's body", term);
  if (sort && term.sort !== sort) refuse("ill-sorted", `expected a term of sort ${sort}`, term);
  return term;
}

export function requireVariable(term: Term, sort?: Sort): Term {
  if (requireTerm(term, sort).kind === "variable") return term;
  return refuse("not-a-variable", "expected a variable", term);
}

export function isOperator(candidate: unknown): candidate is Operator {
  return operators.has(candidate as Operator);
}

/** "Same" stands for any one sort, as in equality and the conditional. */
export function declareOperator(
  name: string,
  parameters: readonly (Sort | "Same")[],
  result: Sort | "Same",
): Operator {
  if (typeof name !== "string") refuse("bad-definition", "a name is a string");
  const seed = hashText(name);
  const operator = (...args: Term[]): Term => {
    if (args.length !== parameters.length) {
      refuse("ill-sorted", `${name} takes ${parameters.length} arguments, not ${args.length}`);
    }
    let same: Sort | undefined;
    for (let i = 0; i < args.length; i++) {
      if (!Term.is(args[i])) refuse("not-from-kernel", `argument ${i + 1} of ${name} is no term`);
      if (parameters[i] === "Same") same ??= args[i].sort;
      const wanted = parameters[i] === "Same" ? same : parameters[i];
      if (args[i].sort !== wanted) {
        refuse("ill-sorted", `argument ${i + 1} of ${name} must have sort ${wanted}`, args[i]);
      }
    }
    return intern(seed, "application", result === "Same" ? (same as Sort) : result, operator, args);
  };
  operators.add(Object.freeze(Object.defineProperty(operator, "name", { value: name })));
  return operator;
}

export function variable(name: string, sort: Sort): Term {
  if (typeof name !== "string") refuse("not-a-variable", "a name is a string");
  return leaf("variable", requireSort(sort), name, 0n);
}

export function integer(value: bigint): Term {
  if (typeof value !== "bigint") refuse("ill-sorted", "an integer is a bigint");
  return leaf("integer", "Int", "", value);
}

export function isBinder(term: Term): boolean {
  return term.kind === "forall" || term.kind === "exists";
}

/** The sort that a quantified formula ranges over. */
export function boundSort(quantified: Term): Sort {
  if (!isBinder(requireTerm(quantified))) refuse("wrong-shape", "expected a binder", quantified);
  return quantified.name as Sort;
}

/** Rebuilds a term. Where `replace` answers, that is the result, and the descent stops. */
function transform(root: Term, replace: (term: Term, depth: number) => Term | undefined): Term {
  const doneAtDepth: Map<Term, Term>[] = [];
  const visit = (term: Term, depth: number): Term => {
    const replaced = replace(term, depth);
    if (replaced !== undefined) return replaced;
    if (term.args.length === 0) return term;
    doneAtDepth[depth] ??= new Map();
    let result = doneAtDepth[depth].get(term);
    if (result === undefined) {
      if (term.op) {
        const args: Term[] = [];
        for (let i = 0; i < term.args.length; i++) args.push(visit(term.args[i], depth));
        result = term.op(...args);
      } else result = binder(term.kind as Quantifier, term.name, visit(term.args[0], depth + 1));
      doneAtDepth[depth].set(term, result);
    }
    return result;
  };
  return visit(root, 0);
}

function quantify(kind: Quantifier, bound: Term, body: Term): Term {
  requireVariable(bound);
  const nameless = transform(requireTerm(body, "Bool"), (term, depth) => {
    if (term === bound) return leaf("bound", bound.sort, "", BigInt(depth));
    return term.hasVariables ? undefined : term;
  });
  return binder(kind, bound.sort, nameless);
}

export const forall = (bound: Term, body: Term): Term => quantify("forall", bound, body);
export const exists = (bound: Term, body: Term): Term => quantify("exists", bound, body);

/** The body of a quantified formula, with `value` for the bound variable. */
export function open(quantified: Term, value: Term): Term {
  requireTerm(value, boundSort(quantified));
  return transform(quantified.args[0], (term, depth) => {
    if (term.looseDepth <= depth) return term;
    return term.kind === "bound" ? value : undefined;
  });
}

/** Simultaneous substitution. Binders have no names, so nothing can be captured. */
export function substitute(root: Term, values: ReadonlyMap<Term, Term>): Term {
  return transform(requireTerm(root), (term) => {
    if (term.kind !== "variable") return term.hasVariables ? undefined : term;
    return requireTerm(values.get(term) ?? term, term.sort);
  });
}

/** Each distinct subterm once, arguments first. It includes the bodies of binders. */
export function subterms(...roots: Term[]): Term[] {
  const seen = new Set<Term>();
  const visit = (term: Term): void => {
    if (seen.has(term)) return;
    for (let i = 0; i < term.args.length; i++) visit(term.args[i]);
    seen.add(term);
  };
  for (const root of roots) visit(root);
  return [...seen];
}

/** In order of first occurrence. */
export function freeVariables(...roots: Term[]): Term[] {
  return subterms(...roots).filter((term) => term.kind === "variable");
}

/** A total order that, but for hash collisions, is the same in every run. */
export function compareTerms(left: Term, right: Term): number {
  return left.hash - right.hash || left.id - right.id;
}

/** How many terms have been made so far. */
export function termCount(): number {
  return made;
}

const collected = new FinalizationRegistry<number>((hash) => {
  const alive = released.get(hash)?.filter((held) => held.deref()) ?? [];
  if (alive.length > 0) released.set(hash, alive);
  else released.delete(hash);
});

/** Lets the garbage collector have the terms that nothing holds. The others stay as they are. */
export function releaseTerms(): void {
  for (const term of table.values()) {
    if (term.id < madeAtRelease) continue;
    released.set(term.hash, [...(released.get(term.hash) ?? []), new WeakRef(term)]);
    collected.register(term, term.hash);
  }
  table.clear();
  madeAtRelease = made;
}
