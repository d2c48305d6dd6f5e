// Remembers derivations, never verdicts: "this statement follows from those", each by fingerprint.
// An entry counts while its statement, its script, that script's imports and the engine are unchanged.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { engineHash, readManifest } from "../../runtime/project/manifest.ts";
import { type Project, reachable, type Script } from "../../runtime/project/scripts.ts";
import { digest } from "../../runtime/system/digest.ts";
import { showPath } from "../../runtime/system/files.ts";
import { isBuilt, isLibraryFile } from "../../runtime/system/layout.ts";
import { readTextFile } from "../../runtime/system/text.ts";
import { writeFileAtomically } from "../../runtime/system/write.ts";
import type { Description, Id, Listed, Outcome } from "./protocol.ts";

const VERSION = 1;
const FOLDER = ".anywidth";
const FILE = join(FOLDER, "cache");

interface Entry extends Pick<Outcome, "fingerprint" | "citations" | "warnings"> {
  readonly script: string;
  readonly sources: string;
  /** For a bundled lemma, whose statement depends on nothing but its sources. */
  readonly shown?: Pick<Description, "statement" | "place">;
}

const currentEngine = (): string => (isBuilt ? readManifest().engine.hash : engineHash());
const headerFor = (body: string): string => `anywidth cache ${VERSION} ${digest(body)}`;

/** A file that is missing, damaged or of another version holds nothing. */
function readEntries(): Map<Id, Entry> {
  try {
    const [header, body] = readFileSync(FILE, "utf8").split("\n");
    return new Map(header === headerFor(body) ? JSON.parse(body) : []);
  } catch {
    return new Map();
  }
}

function hasChanged({ file, hash }: Script): boolean {
  try {
    return digest(readTextFile(file)) !== hash;
  } catch {
    return true;
  }
}

/** What a checker asks of a cache. */
export type Store = Pick<Cache, "setLemmas" | "get" | "description" | "add" | "save">;

export class Cache {
  readonly #scripts: Project["scripts"];
  #lemmas: ReadonlyMap<Id, Listed> = new Map();
  readonly #engine = currentEngine();
  readonly #stored = readEntries();
  readonly #added = new Map<Listed, Entry>();
  readonly #sources = new Map<string, string>();

  constructor(scripts: Project["scripts"]) {
    this.#scripts = scripts;
  }

  /** The lemmas that the scripts declare, once a worker has loaded them. */
  setLemmas(lemmas: readonly Listed[]): void {
    this.#lemmas = new Map(lemmas.map((lemma) => [lemma.id, lemma]));
  }

  /** How many lemmas of these scripts were cached before an edit. Undefined if nothing is cached. */
  staleCount(): number | undefined {
    const files = new Map([...this.#scripts.keys()].map((file) => [showPath(file), file]));
    const isStale = ({ script, sources }: Entry): boolean => {
      const file = files.get(script);
      return file !== undefined && sources !== this.#sourcesOf(file);
    };
    return this.#stored.size > 0 ? [...this.#stored.values()].filter(isStale).length : undefined;
  }

  /** The caller must still compare the fingerprints, of the lemma and of what it cites. */
  get(id: Id): Outcome | undefined {
    const entry = this.#current(id);
    if (!entry) return undefined;
    const { fingerprint, citations, warnings } = entry;
    if (!citations.every((citation) => this.#lemmas.has(citation.id))) return undefined;
    return { kind: "derived", fingerprint, citations, warnings, gaps: [], seconds: 0 };
  }

  /** Spares reading a bundled statement. A user's is read in each run, since it may come from data. */
  description(id: Id): Description | undefined {
    const [entry, lemma] = [this.#current(id), this.#lemmas.get(id)];
    if (!entry?.shown || !lemma) return undefined;
    const { statement, place } = entry.shown;
    return {
      name: lemma.name,
      statement,
      place: { ...place, file: resolve(place.file) },
      fingerprint: entry.fingerprint,
      definitions: [],
    };
  }

  add(id: Id, outcome: Outcome, description?: Description): void {
    const { kind, gaps, fingerprint, citations, warnings } = outcome;
    const lemma = this.#lemmas.get(id);
    if (!lemma || kind !== "derived" || gaps.length > 0) return;
    const isFixed =
      isLibraryFile(lemma.script) &&
      description?.fingerprint === fingerprint &&
      !description.isMisnamed;
    const shown = isFixed
      ? {
          statement: description.statement,
          place: { ...description.place, file: showPath(description.place.file) },
        }
      : undefined;
    const [script, sources] = [showPath(lemma.script), this.#sourcesOf(lemma.script)];
    this.#added.set(lemma, { script, sources, fingerprint, citations, warnings, shown });
  }

  /** It merges with what another run wrote meanwhile. If it cannot write, the next run is slower. */
  save(): void {
    if (this.#added.size === 0) return;
    try {
      // After an edit during the run, a worker may have loaded other text than was hashed.
      if (currentEngine() !== this.#engine || [...this.#scripts.values()].some(hasChanged)) return;
      const loaded = new Set([...this.#scripts.keys()].map(showPath));
      const isLive = ([id, { script }]: [Id, Entry]): boolean =>
        loaded.has(script) ? this.#lemmas.has(id) : existsSync(script);
      const entries = new Map([...readEntries()].filter(isLive));
      for (const [{ id }, entry] of this.#added) entries.set(id, entry);
      const body = JSON.stringify([...entries]);
      if (!existsSync(FOLDER)) writeFileAtomically(join(FOLDER, ".gitignore"), "*\n");
      writeFileAtomically(FILE, `${headerFor(body)}\n${body}\n`);
    } catch {}
  }

  #current(id: Id): Entry | undefined {
    const [entry, lemma] = [this.#stored.get(id), this.#lemmas.get(id)];
    return lemma && entry?.sources === this.#sourcesOf(lemma.script) ? entry : undefined;
  }

  #sourcesOf(script: string): string {
    let sources = this.#sources.get(script);
    if (sources === undefined) {
      const hashes = reachable([script], this.#scripts).map(({ hash, packages, edition }) => [
        hash,
        packages,
        edition,
      ]);
      sources = digest(this.#engine, hashes);
      this.#sources.set(script, sources);
    }
    return sources;
  }
}
