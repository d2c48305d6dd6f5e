// Finds what an audit is about: in the user's scripts, or else in the bundled ones.

import { suggestion } from "../../language/notation/errors.ts";
import { showProblem } from "../../runtime/project/scripts.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import type { Listed } from "../check/protocol.ts";
import { selectByName } from "../check/select.ts";
import { type AuditOptions, Auditor } from "./auditor.ts";
import type { Contents } from "./protocol.ts";
import { placesToLook } from "./sources.ts";

export interface Subject {
  /** The caller must close it. */
  readonly auditor: Auditor;
  /** What the name picks. With no name, every theorem. */
  readonly lemmas: readonly Listed[];
}

export const theoremsIn = ({ lemmas }: Contents): Listed[] =>
  lemmas.filter(({ isTheorem }) => isTheorem);

function named(lemmas: readonly Listed[], name: string): Listed[] {
  const exact = lemmas.findLast((lemma) => lemma.name === name);
  if (exact) return [exact];
  try {
    return selectByName(lemmas, [name]);
  } catch {
    return [];
  }
}

/** The scripts' own theorems come before the lemmas that they import. */
function picked(contents: Contents, name: string | undefined): Listed[] {
  if (name === undefined) return theoremsIn(contents);
  const own = named(theoremsIn(contents), name);
  return own.length > 0 ? own : named(contents.lemmas, name);
}

export async function findSubject(
  name: string | undefined,
  paths: readonly string[],
  options: AuditOptions,
): Promise<Subject> {
  const known: string[] = [];
  for (const place of placesToLook(paths)) {
    const auditor = await Auditor.open(place, options);
    const { contents } = auditor;
    const lemmas = picked(contents, name);
    if (lemmas.length > 0) return { auditor, lemmas };
    auditor.close();
    // What was asked for may be missing only because its script did not load.
    const { problems, operators } = contents;
    if (problems.length > 0) throw new UsageError(problems.map(showProblem).join("\n"));
    if (name === undefined) throw new UsageError(`found no theorem in ${place.join(", ")}`);
    if (operators.includes(name)) {
      throw new UsageError(`${name} is an operator: \`anywidth search ${name}\` finds its lemmas`);
    }
    known.push(...contents.lemmas.map((lemma) => lemma.name));
  }
  throw new UsageError(`no theorem is named ${name}${suggestion(name ?? "", known)}`);
}
