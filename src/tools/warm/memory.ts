// The outcomes of earlier checks in this process, one for each lemma. Like the cache on disk, it holds
// no verdict. A key says whether a script would do the same again, and the checker's fingerprints say
// whether it is of the same statements. So a key that missed a change could never prove a false one.

import { reachable } from "../../runtime/project/scripts.ts";
import { digest } from "../../runtime/system/digest.ts";
import { isLemmasFile, isLibraryFile } from "../../runtime/system/layout.ts";
import { once } from "../../support/once.ts";
import type { Cache, Store } from "../check/cache.ts";
import type { Description, Id, Listed, Outcome } from "../check/protocol.ts";
import { Anchors, type Moorings } from "./anchors.ts";
import { keysIn } from "./dependencies.ts";
import type { Outline } from "./outline.ts";
import type { Snapshot } from "./protocol.ts";

interface Entry {
  readonly script: string;
  readonly key: string;
  readonly outcome: Outcome;
  readonly moorings: Moorings;
  /** For a built lemma, whose statement depends on nothing but the build. */
  readonly description?: Description;
}

export type Entries = Map<Id, Entry>;

interface View {
  readonly keyOf: (lemma: Listed) => string;
  readonly anchors?: () => Anchors;
  readonly isBuilt: boolean;
}

export interface Recollection {
  readonly entries: Entries;
  readonly snapshot: Snapshot;
  readonly outlineOf: (file: string, text: string) => Outline;
  /** If not, it keeps only the derivations. */
  readonly keepsFailures: boolean;
  readonly disk?: Cache;
}

export class Memory implements Store {
  readonly #from: Recollection;
  readonly #views = new Map<string, View>();
  #lemmas: ReadonlyMap<Id, Listed> = new Map();

  constructor(from: Recollection) {
    this.#from = from;
  }

  setLemmas(lemmas: readonly Listed[]): void {
    const { entries, disk } = this.#from;
    disk?.setLemmas(lemmas);
    this.#lemmas = new Map(lemmas.map((lemma) => [lemma.id, lemma]));
    // A script that does not load lists nothing, and its entries serve again once it is mended.
    const loaded = new Set(lemmas.map(({ script }) => script));
    for (const [id, { script }] of entries) {
      if (loaded.has(script) && !this.#lemmas.has(id)) entries.delete(id);
    }
  }

  get(id: Id): Outcome | undefined {
    const { disk } = this.#from;
    const entry = this.#current(id);
    const stored = disk?.get(id);
    if (!entry?.outcome.citations.every((citation) => this.#lemmas.has(citation.id))) {
      if (stored) this.#keep(id, stored, disk?.description(id));
      return stored;
    }
    const { script, outcome, moorings, description } = entry;
    const moved =
      moorings.length > 0 ? this.#view(script).anchors?.().move(outcome, moorings) : outcome;
    if (moved && !stored) disk?.add(id, moved, description);
    return moved;
  }

  description(id: Id): Description | undefined {
    return this.#current(id)?.description ?? this.#from.disk?.description(id);
  }

  add(id: Id, outcome: Outcome, description?: Description): void {
    this.#from.disk?.add(id, outcome, description);
    this.#keep(id, outcome, description);
  }

  save(): void {
    this.#from.disk?.save();
  }

  #keep(id: Id, outcome: Outcome, description?: Description): void {
    const { entries, keepsFailures } = this.#from;
    const lemma = this.#lemmas.get(id);
    if (!lemma || (outcome.kind !== "derived" && !keepsFailures)) return;
    const { keyOf, anchors, isBuilt } = this.#view(lemma.script);
    const { failure, gaps, warnings } = outcome;
    const hasPlaces = failure || gaps.length + warnings.length > 0;
    entries.set(id, {
      script: lemma.script,
      key: keyOf(lemma),
      outcome: { ...outcome, seconds: 0 },
      moorings: (hasPlaces && anchors?.().moor(outcome)) || [],
      description: isBuilt ? description : undefined,
    });
  }

  #current(id: Id): Entry | undefined {
    const [entry, lemma] = [this.#from.entries.get(id), this.#lemmas.get(id)];
    return entry && lemma && entry.key === this.#view(lemma.script).keyOf(lemma)
      ? entry
      : undefined;
  }

  #view(script: string): View {
    const view = this.#views.get(script) ?? this.#look(script);
    this.#views.set(script, view);
    return view;
  }

  #look(script: string): View {
    const { project, modules, build } = this.#from.snapshot;
    const isBuilt = (file: string): boolean => isLibraryFile(file) && !modules.has(file);
    if (isBuilt(script)) return { keyOf: () => build, isBuilt: true };
    const module = modules.get(script);
    const isDivisible = module && !isLemmasFile(script);
    const inputs = reachable([script], project.scripts)
      .filter(({ file }) => !isBuilt(file))
      .map(({ file, hash, packages, edition }) => [
        file,
        isDivisible && file === script ? "" : hash,
        packages,
        edition,
      ]);
    const imported = digest(build, inputs);
    if (!isDivisible) return { keyOf: () => imported, isBuilt: false };
    const outline = this.#from.outlineOf(script, module.text);
    const keys = keysIn(
      outline,
      [...this.#lemmas.values()].filter((each) => each.script === script),
    );
    return {
      keyOf: ({ id }) => imported + keys.get(id),
      anchors: once(() => new Anchors(script, outline)),
      isBuilt: false,
    };
  }
}
