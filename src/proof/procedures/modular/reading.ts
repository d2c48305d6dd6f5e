// Reads a goal's hypotheses as facts about integers.
import { eq, freeVariables, rules, type Term } from "../../../kernel/index.ts";
import { pow2, to_int } from "../../../language/theory/index.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { type Equations, meaningOf } from "../equations.ts";
import { type Conditions, isAboutWidths } from "./conditions.ts";
import { reversed, truncationOf, under } from "./terms.ts";
import { Values } from "./values.ts";

export const isEquation = ({ op, args }: Term): boolean => op === eq && args[0].sort !== "Bool";

const converted = (equation: Fact, fact: Fact): Fact =>
  lazyFact(meaningOf(equation), () => rules.convert(equation.prove(), fact.prove()));

/** The integer variables that equations define, none in terms of an earlier one or of itself. */
function definitionsIn(facts: readonly Fact[]): Map<Term, Fact> {
  const definitions = new Map<Term, Fact>();
  for (const fact of facts.filter(({ formula }) => isEquation(formula))) {
    const definition = [fact, reversed(fact)].find(
      ({
        formula: {
          args: [name, value],
        },
      }) =>
        name.kind === "variable" &&
        !definitions.has(name) &&
        freeVariables(value).every((each) => each !== name && !definitions.has(each)),
    );
    if (definition) definitions.set(definition.formula.args[0], definition);
  }
  return definitions;
}

export interface Reading {
  /** It read the hypotheses, each in the light of the earlier ones. */
  readonly reader: Values;
  /** It reads in the light of them all. */
  readonly values: Values;
}

/** `cases` are facts about integers that need no reading. */
export function read(
  conditions: Conditions,
  equations: Equations,
  hypotheses: readonly Fact[],
  cases: readonly Fact[] = [],
): Reading {
  const plain = hypotheses.filter(({ formula }) => isAboutWidths(formula));
  conditions.assume([...plain, ...cases]);
  const definitions = definitionsIn(plain);
  conditions.assume([...definitions.values()].map((definition) => under(pow2, definition)));
  for (const fact of cases) {
    const [digit, value] = fact.formula.args;
    const isPinned = isEquation(fact.formula) && value.kind === "integer" && digit.op;
    if (isPinned && (digit.op === to_int || truncationOf(digit))) definitions.set(digit, fact);
  }
  const reader = new Values(conditions, equations, definitions);
  for (const fact of hypotheses.filter((each) => !plain.includes(each))) {
    conditions.assume([converted(reader.of(fact.formula), fact)]);
  }
  return { reader, values: new Values(conditions, equations, definitions) };
}
