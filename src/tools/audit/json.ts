// An audit for programs. Nothing is folded or cut.
import type { Doubt, Graph } from "./graph.ts";
import { FORMAT_VERSION } from "./model.ts";

export const jsonText = (fields: object): string =>
  JSON.stringify({ version: FORMAT_VERSION, ...fields }, undefined, 2);

export function auditJson(graph: Graph): string {
  const { roots, lemmas, definitions } = graph.audit;
  const located = ({ lemma: { id }, path }: Doubt) => ({ id, path });
  return jsonText({
    theorems: roots.map((id) => {
      const { name, statement, status } = graph.lemma(id);
      return {
        ...{ id, name, statement, status },
        meaning: graph.meaningOf(id),
        assumptions: graph.assumptionsOf(id).map(located),
        broken: graph.breaksOf(id).map(located),
      };
    }),
    lemmas: lemmas.map(
      ({ body, equivalence, isLengthLemma, isMisnamed, isGenerated, ...lemma }) => lemma,
    ),
    definitions,
  });
}
