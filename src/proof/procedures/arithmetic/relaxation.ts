// Linear programming over the monomials, each taken for a real unknown. Only the current vertex and
// its edges are kept, so an inequality costs nothing until the vertex breaks it, and nothing to drop.
import { FALSE, gcd, type Proof } from "../../../kernel/index.ts";
import { floorOf, magnitude } from "../../../support/numbers.ts";
import { entailed, type Inequality } from "./algebra.ts";
import type { Monomial, Polynomial, Ring } from "./polynomials.ts";

/** By column, with gaps for 0. A point has its denominator under the ring's unit. */
type Vector = readonly (bigint | undefined)[];

/** A direction that keeps every tight inequality tight, but for its own. */
interface Edge {
  readonly direction: Vector;
  readonly tight?: Inequality;
}

/** A proof of `false`, built on demand. */
export type Refutation = () => Proof;

function dot({ entries }: Polynomial, vector: Vector): bigint {
  let sum = 0n;
  for (let i = 0; i < entries.length; i++) {
    const { column } = entries[i][0];
    const value = column >= 0 && column < vector.length ? vector[column] : undefined;
    if (value !== undefined) sum += entries[i][1] * value;
  }
  return sum;
}

/** `p * a + q * b`, in lowest terms unless `p` is 1. `columns` are those that `b` has. */
function mixed(p: bigint, a: Vector, q: bigint, b: Vector, columns: readonly number[]): Vector {
  const sum = p === 1n ? a.slice() : a.map((value) => value && p * value);
  while (sum.length < b.length) sum.push(undefined);
  for (const column of columns)
    sum[column] = (sum[column] ?? 0n) + q * (b[column] as bigint) || undefined;
  let common = p === 1n ? p : 0n;
  for (let i = 0; i < sum.length && common !== 1n; i++) common = gcd(common, sum[i] ?? 0n);
  return common === 1n ? sum : sum.map((value) => value && value / common);
}

function unitVector(monomial: Monomial): Vector {
  if (monomial.column < 0) monomial.column = monomial.exponent.ring.columns++;
  const vector = new Array<bigint | undefined>(monomial.column + 1).fill(undefined);
  vector[monomial.column] = 1n;
  return vector;
}

export class Relaxation {
  #point: Vector;
  readonly #edges: Edge[];
  readonly #seen: Set<Monomial>;

  /** It starts at the vertex of `from`. */
  constructor(
    readonly ring: Ring,
    from?: Relaxation,
  ) {
    this.#point = from ? from.#point : unitVector(ring.unit);
    this.#edges = from ? [...from.#edges] : [];
    this.#seen = new Set(from ? from.#seen : [ring.unit]);
  }

  /** The inequalities that hold the vertex in place. */
  get tight(): Inequality[] {
    return this.#edges.flatMap(({ tight }) => tight ?? []);
  }

  /** The value at the vertex, rounded down, and whether it was whole. */
  value(p: Polynomial): [bigint, boolean] {
    const [top, bottom] = [dot(p, this.#point), this.#point[this.ring.unit.column] as bigint];
    return [floorOf(top, bottom), top % bottom === 0n];
  }

  /** Moves to a vertex that fits the inequalities, or refutes them. Bland's rule makes it end. */
  solve(inequalities: readonly Inequality[], budget = this.ring.budget): Refutation | undefined {
    for (let ranks: Map<Inequality, number> | undefined; ; ) {
      const index = inequalities.findIndex(({ polynomial }) => dot(polynomial, this.#point) < 0n);
      budget.spend((index < 0 ? inequalities.length : index) >> 1);
      if (index < 0) return undefined;
      const broken = inequalities[index];
      ranks ??= ranksOf(inequalities);
      const slopes = this.#slopes(broken.polynomial);
      const rising = this.#rising(slopes, ranks);
      if (rising < 0) return this.#refutation(broken, slopes);
      budget.spend(this.#pivot(rising, broken, slopes));
    }
  }

  /** The least integer that `p` can reach, if there is one. The vertex must fit the inequalities. */
  minimum(p: Polynomial, inequalities: readonly Inequality[]): bigint | undefined {
    const [negative, ranks] = [p.times(-1n), ranksOf(inequalities)];
    for (;;) {
      const slopes = this.#slopes(negative);
      const rising = this.#rising(slopes, ranks);
      if (rising < 0) return -this.value(negative)[0];
      this.ring.budget.spend(inequalities.length);
      let first: { inequality: Inequality; room: bigint; speed: bigint } | undefined;
      for (const inequality of inequalities) {
        const slope = dot(inequality.polynomial, this.#edges[rising].direction);
        const speed = slopes[rising] > 0n ? -slope : slope;
        if (speed <= 0n) continue;
        const room = dot(inequality.polynomial, this.#point);
        if (!first || room * first.speed < first.room * speed) first = { inequality, room, speed };
      }
      if (!first) return undefined;
      this.ring.budget.spend(
        this.#pivot(rising, first.inequality, this.#slopes(first.inequality.polynomial)),
      );
    }
  }

  #slopes(p: Polynomial): bigint[] {
    for (const monomial of p.parts.keys()) {
      if (!this.#seen.has(monomial)) this.#edges.push({ direction: unitVector(monomial) });
      this.#seen.add(monomial);
    }
    this.ring.budget.spend(10 + (this.#edges.length >> 2));
    return this.#edges.map(({ direction }) => dot(p, direction));
  }

  /** An edge along which the value can grow. One whose inequality is gone may be walked either way. */
  #rising(slopes: readonly bigint[], ranks: ReadonlyMap<Inequality, number>): number {
    let [best, bestRank] = [-1, Number.POSITIVE_INFINITY];
    for (const [index, { tight }] of this.#edges.entries()) {
      if (slopes[index] === 0n) continue;
      const rank = (tight && ranks.get(tight)) ?? -1;
      if (rank < 0 || (slopes[index] > 0n && rank < bestRank)) [best, bestRank] = [index, rank];
    }
    return best;
  }

  /** Makes the inequality tight by a move along the edge, and says how much work that was. */
  #pivot(index: number, tight: Inequality, slopes: readonly bigint[]): number {
    const speed = magnitude(slopes[index]);
    const old = this.#edges[index].direction;
    const direction = slopes[index] > 0n ? old : old.map((value) => value && -value);
    const columns: number[] = [];
    for (let i = 0; i < direction.length; i++) if (direction[i] !== undefined) columns.push(i);
    let work = 0;
    const projected = (vector: Vector, slope: bigint): Vector => {
      const common = gcd(speed, slope);
      work += 2 + (vector.length >> (speed === common ? 5 : 2)) + (columns.length >> 1);
      return mixed(speed / common, vector, -slope / common, direction, columns);
    };
    this.#point = projected(this.#point, dot(tight.polynomial, this.#point));
    for (const [at, edge] of this.#edges.entries()) {
      if (at === index) this.#edges[at] = { direction, tight };
      else if (slopes[at] !== 0n) {
        this.#edges[at] = { direction: projected(edge.direction, slopes[at]), tight: edge.tight };
      }
    }
    return work;
  }

  /** The broken inequality falls along every edge, so the tight ones cancel all but its constant. */
  #refutation(broken: Inequality, slopes: readonly bigint[]): Refutation {
    const used = this.#edges.flatMap(({ tight, direction }, index) =>
      tight && slopes[index] !== 0n ? { tight, direction, slope: slopes[index] } : [],
    );
    return () => {
      const speeds = used.map(({ tight, direction }) => dot(tight.polynomial, direction));
      const scale = speeds.reduce((all, speed) => (all / gcd(all, speed)) * speed, 1n);
      const weighted = used.map(({ tight, slope }, index): [bigint, Proof] => [
        (-slope * scale) / speeds[index],
        tight.prove(),
      ]);
      return entailed(FALSE, [[scale, broken.prove()], ...weighted]);
    };
  }
}

const ranksOf = (inequalities: readonly Inequality[]): Map<Inequality, number> =>
  new Map(inequalities.map((inequality, rank) => [inequality, rank]));
