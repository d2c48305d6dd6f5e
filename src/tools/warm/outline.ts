// A script's text, with its syntax and its lines.
import type { SyntaxNode, Tree } from "@lezer/common";
import { type Position, type Range, TextDocument } from "vscode-languageserver-textdocument";
import type { Place } from "../../runtime/system/files.ts";
import type { Import } from "./protocol.ts";
import { ancestorsOf, childrenOf, importOf, parseScript, textOf } from "./syntax.ts";

/** From one offset up to another. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const isCall = ({ name }: SyntaxNode): boolean =>
  name === "CallExpression" || name === "TaggedTemplateExpression";

export class Outline {
  readonly tree: Tree;
  readonly statements: readonly SyntaxNode[];
  readonly imports: readonly (Import & { readonly node: SyntaxNode })[];
  /** For each imported name, the specifier and the export that it stands for. */
  readonly bindings = new Map<string, readonly [string, string]>();
  readonly #document: TextDocument;

  constructor(readonly text: string) {
    this.tree = parseScript(text);
    this.#document = TextDocument.create("", "", 0, text);
    this.statements = childrenOf(this.tree.topNode);
    this.imports = this.statements.flatMap((node) => {
      const found = importOf(node, text);
      return found ? { ...found, node } : [];
    });
    for (const { specifier, names } of this.imports) {
      for (const [name, local] of names) this.bindings.set(local, [specifier, name]);
    }
  }

  /** Lines and characters count from 0, in UTF-16 units. */
  offsetAt(position: Position): number {
    return this.#document.offsetAt(position);
  }

  offsetOf({ line = 1, column = 1 }: Place): number {
    return this.offsetAt({ line: line - 1, character: column - 1 });
  }

  rangeOf({ from, to }: Span): Range {
    return { start: this.#document.positionAt(from), end: this.#document.positionAt(to) };
  }

  /** The index of the last statement that starts at the offset or before it, or -1. */
  statementAt(offset: number): number {
    let [low, high] = [0, this.statements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.statements[middle].from <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The nodes that hold the character at the offset, innermost first. */
  nodesAt(offset: number): SyntaxNode[] {
    // From its statement, since the tree would search all that come before it.
    const statement = this.statements[this.statementAt(offset)];
    const start = statement && offset < statement.to ? statement : this.tree.topNode;
    return ancestorsOf(start.resolveInner(offset, 1));
  }

  /** The call that a site stands for. That of calc`…` takes in the reasons after it. */
  callAt(site: Place): SyntaxNode | undefined {
    let call = this.nodesAt(this.offsetOf(site)).find(isCall);
    while (call?.parent && isCall(call.parent) && call.parent.from === call.from)
      call = call.parent;
    return call;
  }

  /** The export that a call names: `theorem`, be it renamed or written `all.theorem`. */
  calleeOf({ firstChild: callee }: SyntaxNode): string | undefined {
    const [head, member] = callee ? textOf(callee, this.text).split(".") : [];
    const name = this.bindings.get(head)?.[1];
    if (name === "*") return member;
    return member === undefined ? name : undefined;
  }
}
