// Hover and completion inside templates. They go by the text alone, so they work while it is broken.
import type { SyntaxNode } from "@lezer/common";
import {
  type CompletionItem,
  CompletionItemKind,
  type Hover,
  MarkupKind,
} from "vscode-languageserver";
import { quoteText } from "../../language/notation/index.ts";
import { type Token, tokenize } from "../../language/notation/lexer.ts";
import type { Outline } from "../warm/outline.ts";
import { textOf } from "../warm/syntax.ts";
import { fenced } from "./markdown.ts";
import { bundledWords, type Word } from "./vocabulary.ts";

const TAGS = ["prop", "define", "calc", "witness"];
const NAMES = /[\p{L}_][\p{L}\p{N}_'′]*/gu;
/** The names before the colon of a declaration, and the width after it. */
const DECLARED = /([\p{L}_][\p{L}\p{N}_'′ ]*):(?!:)(?:\s*bv\s+([\p{L}_][\p{L}\p{N}_'′]*))?/gu;

const KINDS: Readonly<Record<Word["kind"], CompletionItemKind>> = {
  operator: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  symbol: CompletionItemKind.Operator,
  keyword: CompletionItemKind.Keyword,
  variable: CompletionItemKind.Variable,
};

/** The notation's template that the cursor is in, outside any `${…}`. */
export function templateAt(offset: number, outline: Outline): SyntaxNode | undefined {
  const node = outline
    .nodesAt(offset)
    .find(
      ({ name, from }) => (name === "TemplateString" || name === "Interpolation") && from < offset,
    );
  const call = node?.name === "TemplateString" ? node.parent : undefined;
  const isOurs =
    call?.name === "TaggedTemplateExpression" && TAGS.includes(outline.calleeOf(call) ?? "");
  return isOurs ? node : undefined;
}

function definedIn(outline: Outline): [string, Word][] {
  return [
    ...outline.text.matchAll(/`\s*(?:(?:function|private)\s+)?([\p{L}_][\p{L}\p{N}_'′]*)\s*\(/gu),
  ].flatMap(({ index, 0: heading, 1: name }) => {
    const template = templateAt(index + 1, outline);
    const isFunction = /^`\s*function\s/.test(heading);
    if (!template?.parent || !(isFunction || outline.calleeOf(template.parent) === "define"))
      return [];
    const text = textOf(template, outline.text).slice(1, -1).trim();
    return [
      [
        name,
        {
          kind: "operator",
          detail: text
            .split(/=|\{|\b(?:requires|ensures)\b/)[0]
            .replace(/\s+/g, " ")
            .trim(),
          help: fenced(text),
        },
      ],
    ];
  });
}

/** `outlines` are those of the script and its imports. A script's definition hides a bundled one. */
export const wordsIn = (outlines: readonly Outline[]): Map<string, Word> =>
  new Map([...bundledWords(), ...outlines.flatMap(definedIn)]);

/** Their offsets count from the backquote. None if the text has a character that is no token. */
function tokensOf(template: SyntaxNode, text: string): Token[] {
  let body = ` ${textOf(template, text).slice(1).replace(/`$/, "")}`;
  for (const { from, to } of template.getChildren("Interpolation")) {
    body =
      body.slice(0, from - template.from) + "_".padEnd(to - from) + body.slice(to - template.from);
  }
  try {
    return tokenize(quoteText(body));
  } catch {
    return [];
  }
}

export function hoverIn(
  template: SyntaxNode,
  offset: number,
  outline: Outline,
  words: ReadonlyMap<string, Word>,
): Hover | undefined {
  const tokens = tokensOf(template, outline.text);
  const index = tokens.findLastIndex((token) => template.from + token.offset <= offset);
  const [token, next] = [tokens[index], tokens[index + 1]];
  if (!token || !next) return undefined;
  const from = template.from + token.offset;
  const to = from + outline.text.slice(from, template.from + next.offset).split(/\s/)[0].length;
  const { kind, help } = words.get(token.text) ?? {};
  // A variable may have an operator's name.
  if (!help || offset >= to || (kind === "operator" && next.text !== "(")) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: help },
    range: outline.rangeOf({ from, to }),
  };
}

export function completionsAt(
  offset: number,
  outline: Outline,
  words: ReadonlyMap<string, Word>,
): CompletionItem[] {
  const { text, statements } = outline;
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  const typedName = /[\p{L}\p{N}_'′]*$/u.exec(line)?.[0] ?? "";
  const typedSymbol = /(?:[-+*/\\%&|^~<>=!:]+[usa]?)?$/.exec(line)?.[0] ?? "";
  const variables = [
    ...text.slice(statements[outline.statementAt(offset)].from, offset).matchAll(DECLARED),
  ]
    .flatMap(([, names, width = ""]) => `${names} ${width}`.match(NAMES) ?? [])
    .filter((name) => words.get(name)?.kind !== "keyword")
    .map((name): [string, Word] => [name, { kind: "variable" }]);
  return [...new Map([...variables, ...words])].map(([label, { kind, detail, help }]) => {
    const typed = /^[\p{L}_]/u.test(label) ? typedName : typedSymbol;
    return {
      label,
      kind: KINDS[kind],
      detail,
      documentation: help && { kind: MarkupKind.Markdown, value: help },
      textEdit: {
        range: outline.rangeOf({ from: offset - typed.length, to: offset }),
        newText: label,
      },
    };
  });
}
