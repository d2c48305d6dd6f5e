// A positive factor that all monomials share changes nothing of a sign: `g * k >= 0` says `k >= 0`,
// and `g * k >= 1` says `k >= 1`.
import { FALSE, type Proof } from "../../../kernel/index.ts";
import { entailed, type Inequality } from "./algebra.ts";
import { divide, exponentOf } from "./division.ts";
import type { Polynomial } from "./polynomials.ts";

/** `0 <= p` */
type Shows = (p: Polynomial) => Inequality | undefined;

interface Factoring {
  /** The polynomial without the factor. */
  readonly simpler: Polynomial;
  /** `0 <= g - 1` */
  readonly sign: Inequality;
}

function factoringOf(
  { ring, stem, constant, unknowns }: Polynomial,
  shows: Shows,
): Factoring | undefined {
  if ((constant !== 0n && constant !== -1n) || stem.degree < 2) return undefined;
  const shared = stem.atoms.filter((atom) => unknowns.every(([{ atoms }]) => atoms.includes(atom)));
  const hasPowers = unknowns.every(([{ hasPower }]) => hasPower);
  const powers = hasPowers ? unknowns.flatMap((part) => ring.power(exponentOf(part)) ?? []) : [];
  for (const factor of [...powers, ...shared.map(ring.of)]) {
    const { quotient, rest } = divide(stem, factor);
    const sign = rest.isZero && quotient.atoms.length > 0 && shows(factor.minus(1n));
    if (sign) return { simpler: quotient.plus(constant), sign };
  }
  return undefined;
}

/** From `0 <= k` or `0 <= k - 1`, the same of `g * k`. */
function scaled(inequality: Inequality, sign: Inequality, isStrict: boolean): Inequality {
  const product = inequality.times(sign).plus(inequality);
  return isStrict ? product.plus(sign) : product;
}

export function cancelled(inequality: Inequality, shows: Shows): Inequality {
  const { algebra, polynomial } = inequality;
  const { simpler, sign } = factoringOf(polynomial, shows) ?? {};
  if (!simpler || !sign) return inequality;
  const denial = algebra.assumed(simpler.complement);
  const clash = scaled(denial, sign, polynomial.constant === 0n).plus(inequality);
  const refutation = (): Proof => entailed(FALSE, [[1n, clash.prove()]]);
  return cancelled(algebra.denied(denial, refutation), shows);
}

/** `0 <= p`, by way of the polynomial without such a factor. */
export function shownCancelled(p: Polynomial, shows: Shows): Inequality | undefined {
  const { simpler, sign } = factoringOf(p, shows) ?? {};
  const shown = simpler && shows(simpler);
  return shown && sign && scaled(shown, sign, p.constant !== 0n);
}
