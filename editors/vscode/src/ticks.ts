// A tick after the name of each theorem that is proved. An edit takes them all away until the next verdicts.
import { Range, type TextDocument, ThemeColor, window } from "vscode";
import type { Verdicts } from "../../../src/tools/lsp/protocol.ts";

export class Ticks {
  readonly #latest = new Map<string, Verdicts>();
  readonly #look = window.createTextEditorDecorationType({
    after: { contentText: "✓", margin: "0 0 0 0.3em", color: new ThemeColor("testing.iconPassed") },
  });

  receive(verdicts: Verdicts): void {
    this.#latest.set(verdicts.uri, verdicts);
    this.draw();
  }

  clear(): void {
    this.#latest.clear();
    this.draw();
  }

  draw(): void {
    for (const editor of window.visibleTextEditors)
      editor.setDecorations(this.#look, this.#provedIn(editor.document));
  }

  dispose(): void {
    this.#look.dispose();
  }

  #provedIn({ uri, version }: TextDocument): Range[] {
    const verdicts = this.#latest.get(uri.toString());
    return (verdicts?.version === version ? verdicts.theorems : [])
      .filter(({ status }) => status === "proved")
      .map(
        ({ range: { start, end } }) =>
          new Range(start.line, start.character, end.line, end.character),
      );
  }
}
