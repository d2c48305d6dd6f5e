// Audits made by hand, and a user's project with every kind of verdict in it.
import { Graph } from "../../src/tools/audit/graph.ts";
import type { AuditedLemma, Definition } from "../../src/tools/audit/model.ts";
import { NO_FACTS } from "../../src/tools/audit/protocol.ts";

export const MARKUP = '</script><script>document.title = "run"</script><img src=x> "\\';

export const lemma = (
  id: string,
  cites: string[] = [],
  more: Partial<AuditedLemma> = {},
): AuditedLemma => ({
  ...NO_FACTS,
  ...{ id, name: id, file: "a.ts", line: 1, statement: "true", body: "true", kernelSteps: 1 },
  ...{ status: "proved", warnings: [], cites },
  ...more,
});

/** The last lemma is the theorem. */
export const graphOf = (lemmas: AuditedLemma[], definitions: Definition[] = []): Graph =>
  new Graph({ roots: [lemmas[lemmas.length - 1].id], lemmas, definitions });

export const USER_SCRIPT = `import { apply, assumed, define, linear, prop, sorry, tactic, theorem, using } from "anywidth";
const twice = define\`twice(i : int) : int = i + i\`;
export const rule = assumed("rule", prop\`forall (i : int), twice(i) = 2 * i\`);
/** A comment with ${MARKUP} in it. */
export const middle = theorem(${JSON.stringify(MARKUP)}, prop\`forall (i : int), 2 * i = twice(i)\`, using(rule));
export const gap = theorem("gap", prop\`forall (i : int), 0 <= pow2(i)\`, sorry());
export const top = theorem("top", prop\`forall (i : int), 2 * i = twice(i) /\\ 0 <= pow2(i)\`, using(middle, gap));
export const wrong = assumed("wrong", prop\`forall (i : int), i != 3\`);
export const blocked = theorem("blocked", prop\`forall (i : int), 2 * i != 3\`, apply(wrong));
const hidden = tactic("hidden", () => (goal) =>
  apply(theorem("made_in_a_tactic", prop\`forall (i : int), twice(i) = i + i\`, using(middle)))(goal));
export const indirect = theorem("indirect", prop\`forall (i : int), twice(i) = i + i\`, hidden());
export const ule_iff = theorem("ule_iff", prop\`forall (i : int), i <= i + 1\`, linear());
`;
