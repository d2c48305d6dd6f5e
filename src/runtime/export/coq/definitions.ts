// An operator's definition in Coq, and the proofs that it meets the kernel's equations.
import { subterms, type Term } from "../../../kernel/index.ts";
import { originalName } from "./names.ts";
import { Printer, TYPES } from "./print.ts";
import type { Defined, Vocabulary } from "./vocabulary.ts";

export interface CoqDefinition {
  /** For Definitions.v. */
  readonly text: string;
  /** For each equation, the tactics that prove it valid. */
  readonly proofs: readonly string[];
}

/** In a pattern, a longer name could be a constructor of Coq's library. */
const patternName = ({ name }: Term): string => (/^[a-z]$/.test(name) ? name : `${name}_`);

/** The value that the environment `e` gives to a variable. */
export function lookUp(variable: Term, vocabulary: Vocabulary): string {
  return `(get ${variable.sort} (e ${vocabulary.variable(variable)}%positive))`;
}

/** `helper` names the function that counts the steps of a recursion on an integer. */
export function coqDefinition(
  { name, definition }: Defined,
  helper: string,
  vocabulary: Vocabulary,
): CoqDefinition {
  const { operator, parameters, sort, body, recursion } = definition;
  const printer = new Printer(vocabulary);
  if (recursion?.head) {
    for (const part of [recursion.head, recursion.on]) printer.name(part, patternName(part));
  }
  const signature = `${printer.binders(parameters)} : ${TYPES[sort]}`;
  const comment = originalName(operator.name, name);
  const computed = "by_computation.";
  if (!recursion) {
    const text = `${comment}Definition ${name}${signature} :=\n  ${printer.value(body)}.`;
    return { text, proofs: [computed] };
  }

  const on = printer.name(recursion.on);
  const isRecursive = subterms(body).some(({ op }) => op === operator);
  const fixpoint = (header: string, subject: string, empty: string, longer: string): string =>
    `${isRecursive ? "Fixpoint" : "Definition"} ${header} :=
  match ${subject} with
  | ${empty} => ${printer.value(recursion.base)}
  | ${longer} => ${printer.value(body)}
  end.`;
  if (recursion.head) {
    const decreasing = isRecursive ? ` {struct ${on}}` : "";
    const header = `${name}${printer.binders(parameters)}${decreasing} : ${TYPES[sort]}`;
    const text = comment + fixpoint(header, on, "[]", `${printer.name(recursion.head)} :: ${on}`);
    return { text, proofs: [computed, computed] };
  }

  const steps = printer.scope.fresh("steps");
  printer.self = { operator, text: `${helper} ${steps}` };
  const names = parameters.map((parameter) => printer.name(parameter)).join(" ");
  const text = `${fixpoint(`${helper} (${steps} : nat)${signature}`, steps, "O", `S ${steps}`)}
${comment}Definition ${name}${signature} := ${helper} (Z.to_nat ${on}) ${names}.`;
  const values = parameters.map((parameter) => lookUp(parameter, vocabulary)).join(" ");
  const counted = (lemma: string): string =>
    `refine (guarded_equation _ _ _ _ _ _). intros e H. exact_no_check (f_equal
  (fun steps => Definitions.${helper} steps ${values})
  (${lemma} ${lookUp(recursion.on, vocabulary)} H)).`;
  return { text, proofs: ["no_steps", "one_step"].map(counted) };
}
