// Highlighting for every format, in the editor and in the answers. It only colours, so it may guess.
import { html } from "../../audit/page/browser/dom.ts";

export type TokenKind =
  "comment" | "keyword" | "type" | "number" | "operator" | "call" | "register";
type Rules = readonly (readonly [TokenKind | undefined, RegExp])[];

const words = (list: string): RegExp =>
  new RegExp(`(?:${list.trim().split(/\s+/).join("|")})(?![\\w.'-])`, "y");

const NOTATION: Rules = [
  ["comment", /\/\/.*/y],
  ["keyword", /(?:forall|exists|if|then|else|let|in|not)\b|<->|->|\/\\|\\\/|[∀∃¬∧∨→↔]/y],
  ["type", /(?:bv|bits|int|bool)\b/y],
  ["number", /[\d#]\w*|(?:true|false|min|max)\b/y],
  ["call", /[\p{L}_][\p{L}\p{N}_']*(?=\()/uy],
  [undefined, /[\p{L}_][\p{L}\p{N}_']*|"[^"]*"/uy],
  ["operator", /(?:[<>]=?[us]|>>a|[/%]s)\b|[-+*/%&|^~<>=!≤≥≠]/y],
];

const PROGRAMS: Rules = [
  [
    "keyword",
    words("function returns requires ensures var while for invariant decreases define theorem"),
  ],
  ...NOTATION,
];

const S_EXPRESSIONS: Rules = [
  ["comment", /;.*/y],
  ["keyword", /(?:declare|define|check|get|set)-[\w*-]+|:[\w-]+/y],
  ["keyword", words("assert push pop reset echo exit forall exists let def")],
  ["type", /\??(?:BitVec|Int|Bool)\b/y],
  ["number", /[\d#]\w*|bv\d+\b|(?:true|false)\b/y],
  ["call", /@?bv\w+|p?(?:extract|zero_extend|sign_extend)\b|(?:concat|int_to_pbv)\b/y],
  ["operator", words("=> <= >= [-+*=<>] and or not xor ite distinct")],
  [undefined, /[^\s()|";]+|\|[^|]*\||"[^"]*"/y],
];

const INSTRUCTIONS: Rules = [
  ["comment", /;.*/y],
  ["comment", /(?<=^Name:).*/y],
  ["keyword", /(?:Name|Pre):|=>/y],
  [
    "keyword",
    words("define declare ret call tail nsw nuw exact disjoint nneg samesign noundef to"),
  ],
  ["operator", words("add sub mul [us]div [us]rem shl [la]shr and or xor icmp select freeze")],
  ["operator", words("[sz]ext trunc bitcast extractvalue eq ne [us][lg][te]")],
  ["type", /(?:i\d+|i\d*[A-Z]|void)\b/y],
  ["register", /%[\w.]+/y],
  ["number", /-?\d\w*|(?:true|false|poison|C\d*)\b/y],
  ["call", /@[\w.]+|\w+(?=\()/y],
  [undefined, /\w+/y],
];

function rulesFor(format: string): Rules {
  if (format === "notation") return NOTATION;
  if (format === "programs") return PROGRAMS;
  return format === "smtlib" || format === "rare" ? S_EXPRESSIONS : INSTRUCTIONS;
}

export const usesNotation = (format: string): boolean =>
  format === "notation" || format === "programs";

/** The token that starts at `offset`. It is never empty. */
export function tokenAt(
  line: string,
  offset: number,
  format: string,
): { readonly kind?: TokenKind; readonly end: number } {
  for (const [kind, pattern] of rulesFor(format)) {
    pattern.lastIndex = offset;
    if (pattern.test(line) && pattern.lastIndex > offset) return { kind, end: pattern.lastIndex };
  }
  return { end: offset + 1 };
}

const LONGEST_COLOURED = 4000;

export function code(text: string, format = "notation"): HTMLElement {
  const element = html("code", {});
  let offset = 0;
  while (offset < Math.min(text.length, LONGEST_COLOURED)) {
    const { kind, end } = tokenAt(text, offset, format);
    const piece = text.slice(offset, end);
    element.append(kind ? html("span", { class: `token-${kind}` }, piece) : piece);
    offset = end;
  }
  element.append(text.slice(offset));
  element.normalize();
  return element;
}
