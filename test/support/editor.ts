// A small editor: it starts the language server, and talks to it as a real one does.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { type Range, TextDocument } from "vscode-languageserver-textdocument";
import { GOALS, type Goals, VERDICTS, type Verdicts } from "../../src/tools/lsp/protocol.ts";

export class Editor {
  readonly server: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** All that the server has written to standard error. */
  log = "";
  readonly #cwd: string;
  readonly #documents = new Map<string, TextDocument>();
  readonly #diagnostics = new Map<string, Diagnostic[]>();
  readonly #verdicts = new Map<string, Verdicts>();
  readonly #events = new EventEmitter();

  /** `command` is the arguments to Node that run `anywidth`. */
  constructor(command: readonly string[], cwd: string) {
    this.#cwd = cwd;
    this.server = spawn(process.execPath, [...command, "lsp", "--stdio"], { cwd });
    this.server.stderr.on("data", (chunk) => {
      this.log += chunk;
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      ({ uri, diagnostics }: PublishDiagnosticsParams) =>
        void this.#diagnostics.set(uri, diagnostics),
    );
    this.connection.onNotification(VERDICTS, (verdicts: Verdicts) => {
      this.#verdicts.set(verdicts.uri, verdicts);
      this.#events.emit("verdicts");
    });
    this.server.on("exit", () => {
      this.connection.dispose();
      if (this.#events.listenerCount("error") > 0) this.#events.emit("error", new Error(this.log));
    });
    this.connection.listen();
  }

  async start(): Promise<this> {
    await this.connection.sendRequest("initialize", {
      processId: null,
      rootUri: null,
      capabilities: {},
    });
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  /** Gives the server's exit code. */
  async stop(): Promise<number> {
    const exit = once(this.server, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return (await exit)[0];
  }

  uri(name: string): string {
    return pathToFileURL(join(this.#cwd, name)).href;
  }

  /** Opens the file with this text, or replaces its text. It saves nothing. */
  type(name: string, text: string): void {
    const uri = this.uri(name);
    const version = (this.#documents.get(name)?.version ?? 0) + 1;
    this.#documents.set(name, TextDocument.create(uri, "typescript", version, text));
    const textDocument = { uri, version, languageId: "typescript", text };
    if (version === 1)
      void this.connection.sendNotification("textDocument/didOpen", { textDocument });
    else {
      const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
      void this.connection.sendNotification("textDocument/didChange", change);
    }
  }

  close(name: string): void {
    this.#documents.delete(name);
    void this.connection.sendNotification("textDocument/didClose", {
      textDocument: { uri: this.uri(name) },
    });
  }

  text(name: string, range?: Range): string {
    return this.#document(name).getText(range);
  }

  /** The cursor is where `place` has a `‸`, or else at its start. */
  ask<T>(method: string, name: string, place: string): Promise<T> {
    const document = this.#document(name);
    const start = document.getText().indexOf(place.replace("‸", ""));
    if (start < 0) throw new Error(`${name} does not hold ${place}`);
    const position = document.positionAt(start + Math.max(0, place.indexOf("‸")));
    const range = { start: position, end: position };
    const textDocument = { uri: document.uri };
    return this.connection.sendRequest(method, {
      textDocument,
      position,
      range,
      context: { diagnostics: [] },
    });
  }

  /** It asks again until the step has ended, as a panel does. */
  async goals(name: string, place: string): Promise<Goals | null> {
    for (;;) {
      const goals = await this.ask<Goals | null>(GOALS, name, place);
      if (!goals?.isRunning) return goals;
    }
  }

  apply(name: string, { edit }: CodeAction): void {
    this.type(
      name,
      TextDocument.applyEdits(this.#document(name), edit?.changes?.[this.uri(name)] ?? []),
    );
  }

  /** Each theorem's status, once the check of the present text has got far enough. */
  async statuses(
    name: string,
    isEnough = (verdicts: Verdicts) => verdicts.isDone,
  ): Promise<Record<string, string>> {
    // Any answer comes after what the server had to say of the edits so far.
    await this.connection.sendRequest(GOALS, { textDocument: { uri: "none:" } });
    for (;;) {
      const verdicts = this.#verdicts.get(this.uri(name));
      if (verdicts && isEnough(verdicts)) {
        return Object.fromEntries(verdicts.theorems.map((each) => [each.name, each.status]));
      }
      await once(this.#events, "verdicts");
    }
  }

  /** Each diagnostic of the present text, with the text that it marks. */
  async marks(name: string): Promise<(Diagnostic & { readonly text: string })[]> {
    await this.statuses(name);
    const diagnostics = this.#diagnostics.get(this.uri(name)) ?? [];
    return diagnostics.map((each) => ({ ...each, text: this.text(name, each.range) }));
  }

  #document(name: string): TextDocument {
    return this.#documents.get(name) as TextDocument;
  }
}
