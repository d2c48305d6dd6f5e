// One language server for each project. A server runs scripts, so none starts without trust.
import { EventEmitter, type TextDocument, Uri, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { VERDICTS, type Verdicts } from "../../../src/tools/lsp/protocol.ts";
import { installedFor } from "./installed.ts";

/** Besides scripts, a server is sent what they may import. */
const LANGUAGES = ["typescript", "javascript", "json"];

const mayBeScript = (document: TextDocument): boolean =>
  document.uri.scheme === "file" &&
  document.languageId === "typescript" &&
  /from\s*["'][^"'\n]*(?:anywidth|lemmas\/|#engine)/.test(document.getText());

export class Servers {
  readonly verdicts = new EventEmitter<Verdicts>();
  readonly #clients = new Map<string, LanguageClient>();

  /** The document's client, which is started if need be, or else why it has none. */
  clientFor(document: TextDocument): LanguageClient | string | undefined {
    if (!mayBeScript(document)) return undefined;
    if (!workspace.isTrusted) return "Checking a script runs it, so it needs a trusted workspace.";
    const folder = workspace.getWorkspaceFolder(document.uri)?.uri.fsPath;
    if (!folder) return "This file is outside the workspace, so it is not run.";
    const given = workspace.getConfiguration("anywidth").get<string[]>("command", []);
    if (given.length > 0) return this.#start(folder, given);
    const installed = installedFor(document.uri.fsPath);
    if (!installed) return "Install anywidth in this project, or set anywidth.command.";
    // Trust ends at the workspace, though the copy may be installed above it.
    const root = installed.project.length > folder.length ? installed.project : folder;
    return this.#start(root, ["node", installed.bin, "lsp", "--stdio"]);
  }

  async stop(): Promise<void> {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    await Promise.allSettled(clients.map((client) => client.dispose()));
  }

  #start(root: string, [command, ...args]: readonly string[]): LanguageClient {
    const running = this.#clients.get(root);
    if (running) return running;
    const pattern = { baseUri: Uri.file(root).toString(), pattern: "**/*" };
    const documentSelector = LANGUAGES.map((language) => ({ scheme: "file", language, pattern }));
    const client = new LanguageClient(
      "anywidth",
      { command, args, options: { cwd: root } },
      { documentSelector },
    );
    this.#clients.set(root, client);
    client.onNotification(VERDICTS, (verdicts: Verdicts) => this.verdicts.fire(verdicts));
    // The client itself shows why a start failed.
    client.start().catch(() => {});
    return client;
  }
}
