// Small changes to a term, which often keep its value. The evaluator says which do.
import { isBinder, type Operator, type Term } from "../../../kernel/index.ts";
import { isWord } from "../../../proof/guess/size.ts";

const MAX_DEPTH = 4;

/** `f(a, c) op f(b, c)` as `f(a op b, c)`. The two may be the branches of an `if`. */
function factored(term: Term): Term[] {
  const [left, right] = term.args.slice(-2);
  if (!right || !left.op || left.op !== right.op || isWord(left) || left.sort !== term.sort)
    return [];
  const differing = left.args.flatMap((arg, at) => (arg === right.args[at] ? [] : at));
  const [at] = differing;
  if (differing.length !== 1 || [left, right].some(({ args }) => args[at].sort !== left.sort))
    return [];
  const inner = (term.op as Operator)(...term.args.slice(0, -2), left.args[at], right.args[at]);
  return [left.op(...left.args.with(at, inner))];
}

/** The term with one part factored, or replaced by an operand of that part. */
export function editsOf(term: Term, depth = MAX_DEPTH): Term[] {
  if (depth === 0 || isWord(term)) return [];
  if (isBinder(term)) {
    const [body] = term.args;
    return [body, ...body.args].filter(
      ({ sort, looseDepth }) => sort === "Bool" && looseDepth === 0,
    );
  }
  const inner = term.args.flatMap((arg, at) =>
    editsOf(arg, depth - 1).map((each) => (term.op as Operator)(...term.args.with(at, each))),
  );
  return [...term.args.filter(({ sort }) => sort === term.sort), ...factored(term), ...inner];
}
