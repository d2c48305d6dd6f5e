// The editor's open files, and which of them an edit affects.
import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { hasChanged, when } from "../../runtime/system/watch.ts";
import { once } from "../../support/once.ts";
import type { Session } from "../warm/session.ts";
import type { Revision } from "./revision.ts";
import { isScript, mayBeScript } from "./runnable.ts";

interface Open {
  readonly revision: Revision;
  readonly controller: AbortController;
  /** Unknown until it is scanned, and while it has a problem, which a new file might mend. */
  inputs?: ReadonlyMap<string, unknown>;
}

/** With links resolved, as scripts' imports are. The file need not exist yet. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

function fileOf(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

export class Workspace {
  /** Called for each new revision, that of the edited file last. */
  onRevision: (revision: Revision) => void = () => {};
  /** Called when a file is closed, or is no script any more. */
  onGone: (uri: string) => void = () => {};

  readonly #session: Session;
  readonly #buffers = new Map<string, string>();
  readonly #scripts = new Map<string, Open>();

  constructor(session: Session) {
    this.#session = session;
  }

  revisionOf(uri: string): Revision | undefined {
    return this.#scripts.get(uri)?.revision;
  }

  edit(document: TextDocument): void {
    const { uri, version } = document;
    const file = fileOf(uri);
    if (!file) return;
    const text = document.getText().replace(/\r\n?/g, "\n");
    this.#buffers.set(file, text);
    this.#renewDependents([file], uri);
    const outline = mayBeScript(file, text) && this.#session.outlineOf(file, text);
    if (outline && isScript(file, outline)) this.#renew({ uri, file, version, outline });
    else this.#drop(uri);
  }

  close(uri: string): void {
    const file = fileOf(uri);
    this.#drop(uri);
    if (!file) return;
    this.#buffers.delete(file);
    this.#renewDependents([file]);
  }

  /** For files that were written. A script may read any data, so its failures are tried again. */
  saved(uris: readonly string[]): void {
    this.#session.forgetFailures();
    this.#renewDependents(uris.flatMap((uri) => fileOf(uri) ?? []));
  }

  #renewDependents(files: readonly string[], except?: string): void {
    for (const [uri, { revision, inputs }] of [...this.#scripts]) {
      const isAffected = files.some((file) => inputs?.has(file) ?? true);
      if (isAffected && uri !== except) this.#renew(revision);
    }
  }

  #renew({
    uri,
    file,
    version,
    outline,
  }: Pick<Revision, "uri" | "file" | "version" | "outline">): void {
    this.#scripts.get(uri)?.controller.abort();
    const [controller, buffers] = [new AbortController(), new Map(this.#buffers)];
    const snapshot = once(async () => {
      const taken = await this.#session.snapshot([file], buffers);
      const { scripts } = taken.project;
      if (![...scripts.values()].some(({ problem }) => problem)) open.inputs = scripts;
      // An editor may not tell of a change on the disk, and none tells of the files in a moved folder.
      when(
        () => hasChanged(taken.stamps),
        signal,
        () => this.#renew(revision),
      );
      return taken;
    });
    const { signal } = controller;
    const revision = { uri, file, version, outline, snapshot, verdicts: new Map(), signal };
    const open: Open = { revision, controller };
    this.#scripts.set(uri, open);
    this.onRevision(revision);
  }

  #drop(uri: string): void {
    this.#scripts.get(uri)?.controller.abort();
    if (this.#scripts.delete(uri)) this.onGone(uri);
  }
}
