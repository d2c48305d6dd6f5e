// The normal form of a bitwise conjunction. An operand that ends in a run of zeros or of ones cuts
// the other one there, so masks become quotients. What is left is an unknown with bounds.
import { compareTerms, sub, type Term } from "../../../kernel/index.ts";
import { bv_and, of_int, to_int } from "../../../language/theory/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { unchanged } from "../../tactics/equality.ts";
import { joined, meaningOf, under } from "../equations.ts";
import { divide, exponentOf, isNegative } from "./division.ts";
import type { Polynomial } from "./polynomials.ts";
import type { Setting } from "./setting.ts";

/** A numeral with more runs of equal bits than this is left to the gates. */
const MAX_RUNS = 20;

/** The width and the operands of `to_int(of_int(n, a) & of_int(n, b))`. */
export function conjunctionIn({ op, args }: Term): Term[] | undefined {
  const [x, y] = op === to_int && args[0].op === bv_and ? args[0].args : [];
  const isRead = x?.op === of_int && y.op === of_int && x.args[0] === y.args[0];
  return isRead ? [...x.args, y.args[1]] : undefined;
}

export const underConjunction = (n: Fact, a: Fact, b: Fact): Fact =>
  under(to_int, under(bv_and, under(of_int, n, a), under(of_int, n, b)));

const runsIn = ({ constant }: Polynomial): number =>
  (constant ^ (constant >> 1n)).toString(2).replaceAll("0", "").length;

/** One step towards the normal form, for a conjunction whose operands are in it. */
export function conjunctionStep(term: Term, setting: Setting): Fact | undefined {
  const { knowledge } = setting;
  const { ring } = knowledge;
  const laws = knowledge.lemmas.conjunction;
  const [n, first, second] = conjunctionIn(term) as Term[];
  const size = ring.power(ring.of(n));
  const doubt = (order: Term): void => setting.doubt(term, order);
  if (!size) return undefined;

  /** Takes out the zeros that `b` ends in. */
  const shifted = (a: Term, b: Polynomial): Fact | undefined => {
    if (b.isZero) return knowledge.use(laws.zero, { n, a });
    for (const k of [...b.parts].map(exponentOf)) {
      const power = ring.power(k);
      const { quotient, rest } = power ? divide(b, power, { doubt }) : { quotient: b, rest: b };
      if (k.isZero || !rest.isZero) continue;
      return knowledge.use(laws.shifted, { n, a, b: b.term, c: quotient.term, k: k.term });
    }
    return undefined;
  };
  const complemented = (a: Term, b: Polynomial): Fact | undefined =>
    knowledge.use(laws.complement, { n, a, b: b.term, c: b.complement.term });
  const cut = (a: Term, b: Polynomial): Fact | undefined => {
    if (runsIn(b) > MAX_RUNS) return undefined;
    const zeros = shifted(a, b);
    const ones = zeros ? undefined : shifted(a, b.complement);
    const opposite = ones && complemented(a, b);
    return opposite
      ? joined(opposite, under(sub, unchanged(meaningOf(opposite).args[0]), ones))
      : zeros;
  };
  const reduced = (a: Term, b: Polynomial): Fact | undefined => {
    const { quotient, rest } = divide(b, size, { rounds: true, doubt });
    if (quotient.isZero) return undefined;
    return knowledge.use(laws.reduced, { n, a, b: b.term, r: rest.term, q: quotient.term });
  };
  const swapped = (): Fact | undefined => knowledge.use(laws.swapped, { n, a: first, b: second });
  const onEither = (rule: (a: Term, b: Polynomial) => Fact | undefined): Fact | undefined => {
    const right = rule(first, ring.of(second));
    const left = right ? undefined : rule(second, ring.of(first));
    const swap = left && swapped();
    return swap ? joined(swap, left) : right;
  };

  const simpler =
    onEither((a, b) => (b.isZero || b.complement.isZero ? cut(a, b) : undefined)) ??
    onEither(reduced) ??
    onEither((a, b) => (b.atoms.length === 0 ? cut(a, b) : undefined)) ??
    (first === second ? knowledge.use(laws.self, { n, a: first }) : onEither(cut)) ??
    onEither((a, b) => (isNegative(b) ? complemented(a, b) : undefined)) ??
    (compareTerms(first, second) > 0 ? swapped() : undefined);
  const bounds = simpler ? undefined : knowledge.use(laws.bounds, { n, a: first, b: second });
  if (bounds) setting.note(bounds);
  return simpler;
}
