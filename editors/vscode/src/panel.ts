// The goal panel, which follows the cursor.
import { languages, type TextEditor, ViewColumn, type WebviewPanel, window } from "vscode";
import { GOALS, type Goals } from "../../../src/tools/lsp/protocol.ts";
import { pageOf, type View } from "./page.ts";
import type { Servers } from "./servers.ts";

const SETTLE_MILLISECONDS = 30;
const RETRY_MILLISECONDS = 300;

export class GoalPanel {
  readonly #servers: Servers;
  #panel: WebviewPanel | undefined;
  /** It stays while the panel itself has the focus. */
  #editor: TextEditor | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(servers: Servers) {
    this.#servers = servers;
  }

  show(): void {
    if (!this.#panel) {
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      this.#panel = window.createWebviewPanel("anywidth.goals", "Goals", place);
      this.#panel.onDidDispose(() => {
        this.#panel = undefined;
      });
    } else this.#panel.reveal(undefined, true);
    this.refresh();
  }

  refresh(delay = SETTLE_MILLISECONDS): void {
    this.#editor = window.activeTextEditor ?? this.#editor;
    clearTimeout(this.#timer);
    if (!this.#panel) return;
    const timer = setTimeout(async () => {
      const view = await this.#view().catch(() => undefined);
      if (timer !== this.#timer || !this.#panel) return;
      if (view) this.#panel.webview.html = pageOf(view);
      if (view?.goals?.isRunning) this.refresh(RETRY_MILLISECONDS);
    }, delay);
    this.#timer = timer;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#panel?.dispose();
  }

  /** It rejects if an edit overtakes it, and that edit refreshes the panel. */
  async #view(): Promise<View> {
    const editor = this.#editor;
    const client = editor && this.#servers.clientFor(editor.document);
    if (!editor || typeof client !== "object")
      return { messages: typeof client === "string" ? [client] : [] };
    const { document, selection } = editor;
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
      document,
      selection.active,
    );
    const goals = await client.sendRequest<Goals | null>(GOALS, place);
    const theorem = goals?.theorem;
    // Until the theorem is checked again, its diagnostics are those of an earlier text.
    const lines =
      theorem && theorem.status !== "checking"
        ? [theorem.range.start.line, selection.active.line]
        : [];
    const messages = languages
      .getDiagnostics(document.uri)
      .filter(({ source, range }) => source === "anywidth" && lines.includes(range.start.line))
      .map(({ message }) => message);
    return { goals, messages };
  }
}
