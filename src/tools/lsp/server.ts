// The language server's main thread. It speaks the protocol, and never runs a script.
import {
  CodeActionKind,
  CodeActionTriggerKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type Hover,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isAbort, unlessAborted } from "../../runtime/jobs/abort.ts";
import { Session } from "../warm/session.ts";
import { actionsAt } from "./actions.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { goalsAsMarkdown, goalsAt } from "./goals.ts";
import { Inspector } from "./inspector.ts";
import { GOALS, VERDICTS, type Verdicts } from "./protocol.ts";
import type { Revision } from "./revision.ts";
import { Rounds } from "./rounds.ts";
import { theoremOf } from "./spans.ts";
import { completionsAt, hoverIn, templateAt, wordsIn } from "./templates.ts";
import type { Word } from "./vocabulary.ts";
import { Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: {},
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** `timeout` is the seconds that one theorem may take. */
export function serveEditor(timeout: number): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const session = new Session({ keepsFailures: true });
  const workspace = new Workspace(session);
  const inspector = new Inspector(session, timeout);

  const tell = (verdicts: Verdicts): void => void connection.sendNotification(VERDICTS, verdicts);
  const rounds = new Rounds(session, timeout, (revision, findings) => {
    const { uri, version } = revision;
    void connection.sendDiagnostics({
      uri,
      version,
      diagnostics: diagnosticsOf(revision, findings),
    });
    const theorems = findings.theorems.map((lemma) => theoremOf(lemma, revision));
    tell({ uri, version, theorems, isDone: findings.isDone });
  });
  workspace.onRevision = (revision) => {
    // The last verdicts are void from now on, even where only an import has changed.
    tell({ uri: revision.uri, version: revision.version, theorems: [], isDone: false });
    rounds.add(revision);
  };
  workspace.onGone = (uri) => {
    rounds.restart();
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    tell({ uri, version: documents.get(uri)?.version ?? 0, theorems: [], isDone: true });
  };
  documents.onDidChangeContent(({ document }) => workspace.edit(document));
  documents.onDidClose(({ document }) => workspace.close(document.uri));
  documents.onDidSave(({ document }) => workspace.saved([document.uri]));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.saved(changes.map(({ uri }) => uri)),
  );

  /** Null for a file that is no script. An edit voids a request that is not answered yet. */
  async function answer<T>(
    { textDocument, position }: TextDocumentPositionParams,
    work: (offset: number, revision: Revision) => Promise<T>,
  ): Promise<T | null> {
    const revision = workspace.revisionOf(textDocument.uri);
    if (!revision) return null;
    try {
      return await unlessAborted(
        work(revision.outline.offsetAt(position), revision),
        revision.signal,
      );
    } catch (error) {
      throw isAbort(error)
        ? new ResponseError(LSPErrorCodes.ContentModified, "the text has changed")
        : error;
    }
  }
  async function wordsFor({ snapshot, file, outline }: Revision): Promise<Map<string, Word>> {
    const imported = [...(await snapshot()).modules].filter(([other]) => other !== file);
    return wordsIn([
      ...imported.map(([other, { text }]) => session.outlineOf(other, text)),
      outline,
    ]);
  }
  async function hoverAt(offset: number, revision: Revision): Promise<Hover | null> {
    const { outline } = revision;
    const template = templateAt(offset, outline);
    const word = template && hoverIn(template, offset, outline, await wordsFor(revision));
    if (word) return word;
    const goals = await goalsAt(offset, revision, inspector);
    if (!goals?.theorem) return null;
    return {
      contents: { kind: MarkupKind.Markdown, value: goalsAsMarkdown(goals) },
      range: goals.step?.range,
    };
  }

  connection.onRequest(GOALS, (request: TextDocumentPositionParams) =>
    answer(request, (offset, revision) => goalsAt(offset, revision, inspector)),
  );
  connection.onHover((request) => answer(request, hoverAt));
  connection.onCompletion((request) =>
    answer(request, async (offset, revision) =>
      templateAt(offset, revision.outline)
        ? completionsAt(offset, revision.outline, await wordsFor(revision))
        : null,
    ),
  );
  connection.onCodeAction(({ textDocument, range, context: { only, triggerKind } }) => {
    if (only && !only.includes(CodeActionKind.QuickFix)) return null;
    const isAsked = triggerKind === CodeActionTriggerKind.Invoked;
    return answer({ textDocument, position: range.start }, (offset, revision) =>
      actionsAt(offset, isAsked, revision, inspector),
    );
  });

  connection.onInitialize(({ capabilities }) => {
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: "**/*.{ts,mts,js,mjs,json}" }];
      connection.onInitialized(() => {
        connection.client
          .register(DidChangeWatchedFilesNotification.type, { watchers })
          .catch(() => {});
      });
    }
    return { capabilities: CAPABILITIES, serverInfo: { name: "anywidth" } };
  });
  connection.onShutdown(() => session.close());
  documents.listen(connection);
  connection.listen();
}
