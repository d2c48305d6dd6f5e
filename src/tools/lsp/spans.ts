// From the places that the checker reports to the text that an editor should mark.
import { resolve } from "node:path";
import type { SyntaxNode } from "@lezer/common";
import type { Place } from "../../runtime/system/files.ts";
import type { Listed } from "../check/protocol.ts";
import type { Span } from "../warm/outline.ts";
import { itemsOf, textOf } from "../warm/syntax.ts";
import type { Theorem } from "./protocol.ts";
import type { Revision } from "./revision.ts";

/** A name, a run of symbols with its letter, or else one character. */
const TOKEN = /[\p{L}\p{N}_#'′]+|[-+*/\\%&|^~<>=!:]+(?:[usa]\b)?|[^\n]/uy;

export const isIn = (place: Place | undefined, { file }: Revision): place is Place =>
  place !== undefined && resolve(place.file) === file;

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  const list = call.getChild("ArgList");
  return list ? itemsOf(list) : [];
}

/** A line, a token in a template, or a call. Of a call on several lines, only its name. */
export function spanAt(place: Place, { outline }: Revision): Span {
  const { text } = outline;
  const from = outline.offsetOf(place);
  const match = (pattern: RegExp): Span => {
    pattern.lastIndex = from;
    return { from, to: from + (pattern.exec(text)?.[0].length ?? 0) };
  };
  if (place.column === undefined) return match(/[^\n]*/y);
  const call = outline.callAt(place);
  const callee = call?.firstChild;
  const template = outline.nodesAt(from).find(({ name }) => name === "TemplateString");
  if (!call || !callee || from > callee.to || (template && from > template.from))
    return match(TOKEN);
  return textOf(call, text).includes("\n") ? callee : call;
}

/** Its name where it is declared. A helper may declare it, and then the name is searched for. */
export function spanOfName({ name, site }: Listed, revision: Revision): Span {
  const { outline } = revision;
  const call = isIn(site, revision) ? outline.callAt(site) : undefined;
  const [first] = call ? argumentsOf(call) : [];
  if (first?.name === "String" || first?.name === "TemplateString") return first;
  const from =
    call?.name === "TaggedTemplateExpression" ? -1 : outline.text.indexOf(JSON.stringify(name));
  if (from >= 0) return { from, to: from + JSON.stringify(name).length };
  return call?.firstChild ?? { from: 0, to: 0 };
}

export function theoremOf(lemma: Listed, revision: Revision): Theorem {
  const status = revision.verdicts.get(lemma.id)?.status ?? "checking";
  return { name: lemma.name, status, range: revision.outline.rangeOf(spanOfName(lemma, revision)) };
}
