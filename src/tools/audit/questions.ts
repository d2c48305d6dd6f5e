// Why does A need B, what uses B, and which lemmas does nothing use.
import { suggestion } from "../../language/notation/errors.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import { colors, oneLine, wrapped } from "../../runtime/system/terminal.ts";
import { type Graph, pathTo } from "./graph.ts";
import { equationLines, lemmaLine } from "./text.ts";
import { count } from "./wording.ts";

const { bold, dim } = colors;

export interface Reply {
  readonly text: string;
  readonly fields: object;
  /** The lemmas that the reply speaks of, for a drawing. */
  readonly lemmas: readonly string[];
  readonly isNegative?: boolean;
}

function pathLines(graph: Graph, path: readonly string[]): string[] {
  return path.flatMap((id, index) => {
    const before = graph.lemmas.get(path[index - 1]);
    const lemma = graph.lemmas.get(id);
    if (lemma) return [lemmaLine(before ? "  cites    " : "           ", lemma)];
    const line = `${dim(before?.unfolds.includes(id) ? "  unfolds  " : "  mentions ")}${oneLine(id)}`;
    const equations = index === path.length - 1 ? equationLines(graph, [id]) : [];
    return [line, ...equations.map((equation) => `           ${equation}`)];
  });
}

/** `name` is a lemma's or a definition's. `known` holds the names that exist outside the chain. */
export function why(graph: Graph, name: string, known: readonly string[]): Reply {
  const [root] = graph.audit.roots;
  const under = graph.allUnder(root);
  const names = [...under.keys()].map((id) => (graph.lemmas.get(id) ?? graph.definition(id)).name);
  const target = under.has(name) ? name : [...under.keys()][names.indexOf(name)];
  if (target === undefined) {
    if (!known.includes(name)) {
      const hint = suggestion(name, [...names, ...known]);
      throw new UsageError(`nothing under ${root} is named ${name}${hint}`);
    }
    const caveat = graph.breaksOf(root).length > 0 ? ", as far as its chain is known" : "";
    const text = `${oneLine(root)} does not need ${oneLine(name)}${caveat}`;
    const fields = { theorem: root, needs: name, path: [], usedBy: [] };
    return { text, fields, lemmas: [root], isNegative: true };
  }
  const path = pathTo(under, target);
  const usedBy = graph.audit.lemmas
    .filter(({ cites, mentions, unfolds }) => [...cites, ...mentions, ...unfolds].includes(target))
    .map(({ id }) => id);
  const lines = [
    `${bold(oneLine(root))} needs ${bold(oneLine(target))}. A shortest path:`,
    ...pathLines(graph, path),
    ...(usedBy.length > 1 ? ["", `In this chain, ${usedBy.length} lemmas use it directly:`] : []),
    ...(usedBy.length > 1 ? wrapped(usedBy) : []),
  ];
  const onAnyPath = graph.lemmas.has(target) ? [target] : usedBy;
  return {
    text: lines.join("\n"),
    fields: { theorem: root, needs: target, path, usedBy },
    lemmas: [...graph.dependentsOf(...onAnyPath).keys()],
  };
}

export function uses(graph: Graph, target: string): Reply {
  const lemmas = [...graph.dependentsOf(target).keys()];
  const direct = graph.usersOf(target);
  const indirect = lemmas.slice(1 + direct.length);
  const name = bold(oneLine(target));
  const lines = [
    direct.length > 0
      ? `${name} is cited by ${count(direct.length, "lemma")}:`
      : `Nothing uses ${name}.`,
    ...wrapped(direct),
    ...(indirect.length > 0 ? ["", `Through those, it is under ${indirect.length} more:`] : []),
    ...wrapped(indirect),
  ];
  return { text: lines.join("\n"), fields: { lemma: target, direct, indirect }, lemmas };
}

export function unused(graph: Graph): Reply {
  const roots = graph.audit.roots.filter((id) => !graph.lemma(id).isGenerated);
  const lemmas = roots.filter((id) => graph.usersOf(id).length === 0);
  const byFile = new Map<string, string[]>();
  for (const { id, file } of lemmas.map(graph.lemma)) {
    byFile
      .set(file, byFile.get(file) ?? [])
      .get(file)
      ?.push(id);
  }
  const lines = [
    `No proof cites ${lemmas.length} of ${count(roots.length, "theorem")}.`,
    ...[...byFile].flatMap(([file, ids]) => ["", bold(oneLine(file)), ...wrapped(ids)]),
  ];
  const located = lemmas.map(graph.lemma).map(({ id, file, line }) => ({ id, file, line }));
  return { text: lines.join("\n"), fields: { unused: located }, lemmas };
}
