// The goal of one step, cut down so that its proof costs no more than the part that changes.
import {
  eq,
  freeVariables,
  isBinder,
  type Operator,
  type Proof,
  rules,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { hasWidth, widthGuard } from "../../../language/notation/guards.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import { dischargeAll } from "../../../proof/solvers/facts.ts";
import { type Goal, type Hypothesis, type Local, scopeOf } from "../../../proof/tactics/goal.ts";

/** A part above this size is not looked into unless it has to be. */
export const LARGE = 40;

export interface Outline {
  readonly goal: Goal;
  /** From a proof of that goal to one of the step. */
  back(proof: Proof): Proof;
}

const partsOf = (term: Term): readonly Term[] =>
  isBinder(term) ? [] : term.args.filter((arg) => sizeOf(arg) > LARGE);

/** The outermost large parts that both terms have. Larger ones go first, so none is entered. */
function sharedParts(sides: readonly Term[]): Term[] {
  const open = new Map<Term, number>();
  const reach = (term: Term, from: number): void =>
    void open.set(term, (open.get(term) ?? 0) | from);
  for (const [at, side] of sides.entries()) if (sizeOf(side) > LARGE) reach(side, 1 << at);
  const shared: Term[] = [];
  while (open.size > 0) {
    const [term, from] = [...open].reduce((a, b) => (sizeOf(b[0]) > sizeOf(a[0]) ? b : a));
    open.delete(term);
    if (from === 3) shared.push(term);
    else for (const part of partsOf(term)) reach(part, from);
  }
  return shared;
}

function replacing(root: Term, done: Map<Term, Term>): Term {
  if (!done.has(root) && partsOf(root).length > 0) {
    done.set(root, (root.op as Operator)(...root.args.map((arg) => replacing(arg, done))));
  }
  return done.get(root) ?? root;
}

export class Outlines {
  readonly #guards = new Map<Term, Hypothesis>();
  readonly #locals: ReadonlyMap<Term, Local>;
  readonly #others: Hypothesis[] = [];

  constructor(readonly context: Goal) {
    this.#locals = new Map(context.locals.map((local) => [local.variable, local]));
    for (const hypothesis of context.hypotheses) {
      const [vector] = (hypothesis.isGuard && widthGuard(hypothesis.proof.conclusion)) || [];
      if (vector && !this.#guards.has(vector)) this.#guards.set(vector, hypothesis);
      else this.#others.push(hypothesis);
    }
  }

  /** First with variables for the large parts that stay, if there are any, and then in full. */
  *of(from: Term, to: Term): Generator<Outline, undefined> {
    const shared = sharedParts([from, to]);
    if (shared.length > 0) yield this.#general(eq(from, to), shared);
    yield { goal: this.inFull(from, to), back: (proof) => proof };
  }

  inFull(from: Term, to: Term): Goal {
    return this.#goalFor(eq(from, to), [], []);
  }

  #general(equation: Term, parts: readonly Term[]): Outline {
    const scope = scopeOf(this.context);
    // The space keeps these apart from every name that is written without quotes.
    const locals = parts.map((part, at): Local => {
      let name = `part ${at}`;
      while (this.#locals.has(variable(name, part.sort))) name += "'";
      const width = part.sort === "Bits" ? scope.widthOf(part) : undefined;
      return {
        variable: variable(name, part.sort),
        width: width?.args[0] === part ? undefined : width,
      };
    });
    const typed = parts.filter((_, at) => locals[at].width);
    const guards = locals.flatMap(({ variable, width }) =>
      width ? hasWidth(variable, width) : [],
    );
    const names = new Map(parts.map((part, at) => [part, locals[at].variable]));
    const values = new Map([...names].map(([part, name]) => [name, part]));
    return {
      goal: this.#goalFor(replacing(equation, names), guards, locals),
      back: (proof) => {
        const instance = rules.instantiate(dischargeAll(guards, proof), values);
        const lengths = typed.map((part) => scope.length(part).prove());
        return lengths.length > 0 ? rules.modusPonens(instance, ...lengths) : instance;
      },
    };
  }

  /** It leaves out the vectors that have nothing to do with the target. */
  #goalFor(target: Term, guards: readonly Term[], more: readonly Local[]): Goal {
    const others = this.#others.map(({ proof }) => proof.conclusion);
    const used = new Set(freeVariables(target, ...guards, ...others));
    for (const each of used) {
      const guard = this.#guards.get(each)?.proof.conclusion;
      for (const free of guard ? freeVariables(guard) : []) used.add(free);
    }
    const hypotheses = [
      ...this.#others.filter(({ isGuard }) => isGuard),
      ...[...used].flatMap((each) => this.#guards.get(each) ?? []),
      ...guards.map((guard) => ({ proof: rules.assume(guard), isGuard: true })),
      ...this.#others.filter(({ isGuard }) => !isGuard),
    ];
    const locals = [...[...used].flatMap((each) => this.#locals.get(each) ?? []), ...more];
    return { locals, hypotheses, target, setting: this.context.setting };
  }
}
