// Which theorem, and which of its steps, the cursor is on.
import type { SyntaxNode } from "@lezer/common";
import type { Listed } from "../check/protocol.ts";
import type { Outline, Span } from "../warm/outline.ts";
import { itemsOf } from "../warm/syntax.ts";
import type { Revision } from "./revision.ts";
import { argumentsOf, isIn, spanOfName } from "./spans.ts";

export interface Cursor {
  readonly offset: number;
  readonly lemma: Listed;
  /** The call that declares it, unless a helper does. */
  readonly call?: SyntaxNode;
  /** The arguments that are known to be its first tactics, one each. */
  readonly tactics: readonly SyntaxNode[];
  /** How many tactics must run for the step under the cursor. 0 on the name or the statement. */
  readonly count: number;
}

const holds = ({ from, to }: Span, offset: number): boolean => from <= offset && offset <= to;

/** The item under the cursor. Between two, the one on its line, or else the earlier. */
function itemAt(
  items: readonly SyntaxNode[],
  offset: number,
  { text }: Outline,
): SyntaxNode | undefined {
  const index = items.findLastIndex(({ from }) => from <= offset);
  const [earlier, later]: (SyntaxNode | undefined)[] = [items[index], items[index + 1]];
  const isOnLine = (from: number, to: number): boolean => !text.slice(from, to).includes("\n");
  if (earlier && isOnLine(earlier.to, offset)) return earlier;
  return later && isOnLine(offset, later.from) ? later : (earlier ?? later);
}

export function cursorAt(
  offset: number,
  lemmas: readonly Listed[],
  revision: Revision,
): Cursor | undefined {
  const { outline } = revision;
  const statement = outline.statements[outline.statementAt(offset)];
  if (!statement || !holds(statement, offset)) return undefined;
  const declared = lemmas.flatMap((lemma) => {
    const { site } = lemma;
    const call =
      isIn(site, revision) && holds(statement, outline.offsetOf(site)) && outline.callAt(site);
    return call ? { lemma, call } : [];
  });
  const { lemma, call } = declared.find((each) => holds(each.call, offset)) ?? declared[0] ?? {};
  if (!lemma) {
    const named = lemmas.find((each) => holds(statement, spanOfName(each, revision).to || -1));
    return named && { offset, lemma: named, tactics: [], count: Number.POSITIVE_INFINITY };
  }
  // A function's scripts go by name, and its conditions are all steps of its text.
  if (call && outline.calleeOf(call) === "program") {
    return { offset, lemma, call, tactics: [], count: Number.POSITIVE_INFINITY };
  }
  const items = argumentsOf(call);
  const spread = items.findIndex(({ prevSibling }) => prevSibling?.name === "Spread");
  const known = spread < 0 ? items : items.slice(0, spread);
  const index = items.indexOf(itemAt(items, offset, outline) as SyntaxNode);
  const first = lemma.hasTags || items[2]?.name === "ObjectExpression" ? 3 : 2;
  const count = index < known.length ? Math.max(0, index + 1 - first) : Number.POSITIVE_INFINITY;
  return { offset, lemma, call, tactics: known.slice(first), count };
}

/** What may be the step under the cursor, innermost first, short of the theorem's own tactic. */
export function innerSteps({ offset, tactics, count }: Cursor, outline: Outline): SyntaxNode[] {
  const own: SyntaxNode | undefined = tactics[count - 1];
  const isInside = ({ from, to }: Span): boolean =>
    own ? own.from <= from && to <= own.to && to - from < own.to - own.from : count > 0;
  return outline
    .nodesAt(offset)
    .flatMap((node) => {
      const isList = node.name === "ArgList" || node.name === "ArrayExpression";
      return (isList && itemAt(itemsOf(node), offset, outline)) || node;
    })
    .filter(isInside);
}
