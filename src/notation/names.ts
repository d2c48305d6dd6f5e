// Which operator a name in call position means.
import type { Operator } from "../kernel/index.ts";
import { cite, fail, suggestion } from "./errors.ts";
import type { Token } from "./lexer.ts";
import { BUNDLED } from "./signatures.ts";
import type { LazySite } from "./site.ts";

interface Entry {
  readonly operator: Operator;
  readonly site: LazySite;
}

const userOperators = new Map<string, Entry[]>();

/** SMT-LIB's names, where they are too far from ours for a spelling check to find. */
const SMTLIB_NAMES = new Map(
  Object.entries({
    bv2nat: "to_int",
    ubv_to_int: "to_int",
    sbv_to_int: "to_sint",
    int2bv: "of_int",
  }),
).set("int_to_bv", "of_int");

export function registerOperator(operator: Operator, site: LazySite): void {
  const entries = userOperators.get(operator.name) ?? [];
  userOperators.set(operator.name, [...entries, { operator, site }]);
}

/** A script's own definition wins, so that loading another script cannot change its meaning. */
function choose(entries: readonly Entry[], name: Token): Operator {
  if (entries.length === 1) return entries[0].operator;
  const file = name.quoted.site()?.file;
  const own = entries.filter((entry) => file !== undefined && entry.site()?.file === file);
  if (own.length === 1) return own[0].operator;
  const places = entries
    .map(({ site }) => site())
    .map((at) => (at ? `${at.file}:${at.line}` : "?"));
  const advice = `interpolate the one you mean, as in \${${name.text}}(…)`;
  return fail(name, `${cite(name.text)} has several definitions (${places.join(", ")}): ${advice}`);
}

export function findOperator(name: Token): Operator | undefined {
  const entries = userOperators.get(name.text);
  return entries ? choose(entries, name) : BUNDLED.get(name.text);
}

export function unknownOperator(name: Token): never {
  const ours = SMTLIB_NAMES.get(name.text);
  const known = [...userOperators.keys(), ...BUNDLED.keys()];
  const hint = ours ? `; did you mean ${cite(ours)}?` : suggestion(name.text, known);
  return fail(name, `unknown operator ${cite(name.text)}${hint}`);
}
