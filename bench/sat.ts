// The SAT solver beside CaDiCaL, on the same clauses: those of statements that `blast` finds hard.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Blaster } from "../src/language/gates/blaster.ts";
import { quoteText, readStatement, splitGuards } from "../src/language/notation/index.ts";
import { Budget } from "../src/support/budget.ts";
import { clausesOf, Graph, INPUT } from "../src/support/sat/graph.ts";
import { Satisfier } from "../src/support/sat/satisfier.ts";
import { Sat } from "../src/support/sat/solver.ts";
import { ON, type Wire } from "../src/support/sat/wires.ts";
import { unmeasured } from "./peer.ts";
import type { Row, Workplace } from "./row.ts";
import { measure } from "./run.ts";
import { newestCadical } from "./z3.ts";

export const STATEMENTS = [
  "forall (x y z : bv 64), x + y + z = x + (y + z)",
  "forall (x y z : bv 64), x <s y -> not ssub_overflow(x, z) -> not ssub_overflow(y, z) -> x - z <s y - z",
  "forall (x y : bv 64), (x ^ y) + 2 * (x & y) + (x | y) - (x & ~y) = x + 2 * y",
  "forall (x y s : bv 32), (x + y) << s = (x << s) + (y << s)",
  "forall (x s t : bv 32), (x << s) << t = (x << t) << s",
  "forall (x s t : bv 16), rotl(rotl(x, s), t) = rotl(x, s + t)",
  "forall (x y z : bv 5), x * (y + z) = x * y + x * z",
  "forall (x : bv 20), x * 5 * 11 = x * 55",
  "forall (x y : bv 9), x / y * y + x % y = x",
  "forall (x y : bv 16), y != 0 -> x % y <u y",
  "forall (x : bv 16), extract(31, 16, zero_extend(16, x) * 0xAAAB) >> 1 = x / 3",
  "forall (x : bv 32), x != 0 -> popcount(x & (x - 1)) + 1 = popcount(x)",
];

/** The graph, and the wire that is on where the statement fails. */
export function circuitOf(statement: string): [Graph, Wire] {
  const { widths, body } = splitGuards(readStatement(quoteText(statement)).term);
  const blaster = new Blaster(new Graph(new Budget()));
  for (const [x, { value }] of widths) blaster.signals.set(x, blaster.inputs(Number(value)));
  return [blaster.graph, (blaster.blast(body) as Wire) ^ 1];
}

export function clausesUnder(graph: Graph, root: Wire): { variables: number; clauses: number[][] } {
  const nodes = graph.cone([root]);
  const places = new Map(nodes.map((node, index) => [node, index]));
  const literalOf = (wire: Wire): number =>
    wire === ON ? wire : 2 * (places.get(wire >> 1) as number) + (wire & 1);
  const gates = nodes.flatMap((node) => {
    const [kind, [a, b, c]] = [graph.kindOf(node), [0, 1, 2].map((i) => graph.operandOf(node, i))];
    return kind === INPUT ? [] : clausesOf(kind, 2 * node, a, b, c);
  });
  return {
    variables: nodes.length,
    clauses: [...gates, [root]].map((each) => each.map(literalOf)),
  };
}

function secondsToRefute(isSatisfiable: () => boolean): number {
  const start = performance.now();
  if (isSatisfiable()) throw new Error("the solver has a model of a true statement's denial");
  return (performance.now() - start) / 1000;
}

export async function besideCadical({ folder }: Workplace): Promise<Row[]> {
  const cadical = newestCadical();
  if (!cadical) return unmeasured("beside CaDiCaL", "CaDiCaL is not installed");
  const times: { plain: number; swept: number; theirs: number }[] = [];
  for (const statement of STATEMENTS) {
    const [graph, root] = circuitOf(statement);
    const { variables, clauses } = clausesUnder(graph, root);
    const plain = secondsToRefute(() => {
      const sat = new Sat(new Budget(), { recordProof: true });
      for (let i = 0; i < variables; i++) sat.newLiteral();
      for (const clause of clauses) sat.addClause(clause);
      return sat.solve();
    });
    const swept = secondsToRefute(() => {
      const satisfier = new Satisfier(graph, true);
      satisfier.assert(root);
      return satisfier.solve()?.model !== undefined;
    });
    const path = join(folder, "clauses.cnf");
    const spelt = (literal: number): number => ((literal >> 1) + 1) * (literal & 1 ? -1 : 1);
    const lines = clauses.map((clause) => `${clause.map(spelt).join(" ")} 0\n`);
    writeFileSync(path, `p cnf ${variables} ${clauses.length}\n${lines.join("")}`);
    const { stdout, seconds } = await measure([cadical.program, "-q", path]);
    if (!stdout.includes("UNSAT")) throw new Error(`CaDiCaL does not refute ${statement}`);
    times.push({ plain, swept, theirs: seconds });
  }
  return (["plain", "swept"] as const).map((way) => {
    const total = (side: typeof way | "theirs"): string =>
      times.reduce((sum, each) => sum + each[side], 0).toFixed(1);
    const ratio =
      times.reduce((all, each) => (all * each[way]) / each.theirs, 1) ** (1 / times.length);
    return {
      work: `${times.length} circuits, ${way === "plain" ? "as clauses" : "with sweeping"}, beside CaDiCaL ${cadical.version}`,
      target: "1.0 times",
      measured: `${ratio.toFixed(2)} times, by geometric mean (in all ${total(way)} s, CaDiCaL ${total("theirs")} s)`,
      isMet: ratio <= 1,
    };
  });
}
