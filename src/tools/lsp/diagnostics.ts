// Verdicts and problems, in the words of `check`, at the places that they speak of.
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import {
  type Problem,
  type Project,
  reachable,
  showProblem,
} from "../../runtime/project/scripts.ts";
import { showPlace } from "../../runtime/system/files.ts";
import { explain } from "../check/explain.ts";
import type { Listed } from "../check/protocol.ts";
import { isBroken, type Verdict } from "../check/verdicts.ts";
import { isCall, type Span } from "../warm/outline.ts";
import type { Revision } from "./revision.ts";
import type { Findings } from "./rounds.ts";
import { isIn, spanAt, spanOfName } from "./spans.ts";

interface Mark {
  readonly span: Span;
  readonly code: string;
  readonly message: string;
  readonly isError: boolean;
}

/** A problem in another file shows at the import that leads there. */
function markProblem(problem: Problem, scripts: Project["scripts"], revision: Revision): Mark {
  const mark = { code: "error", isError: true };
  if (problem.file === revision.file) {
    return { ...mark, span: spanAt(problem, revision), message: problem.reason };
  }
  const leadsThere = ({ file }: { file: string }): boolean =>
    reachable([file], scripts).some((script) => script.file === problem.file);
  const line = scripts.get(revision.file)?.imports.find(leadsThere)?.line || 1;
  return {
    ...mark,
    span: spanAt({ file: revision.file, line }, revision),
    message: showProblem(problem),
  };
}

function firstSorry({ site }: Listed, revision: Revision): Span | undefined {
  const { outline } = revision;
  let found: Span | undefined;
  const call = isIn(site, revision) ? outline.callAt(site) : undefined;
  call?.cursor().iterate(({ node }) => {
    if (isCall(node) && outline.calleeOf(node) === "sorry") found ??= node;
  });
  return found;
}

function markVerdict(lemma: Listed, verdict: Verdict, revision: Revision): Mark[] {
  const { status, failure, gaps, warnings, place } = verdict;
  if (status === "proved" && warnings.length === 0) return [];
  const name = spanOfName(lemma, revision);
  const marks = warnings.map(({ place: at, text }): Mark => {
    const span = isIn(at, revision) ? spanAt(at, revision) : name;
    return { span, code: "warning", message: text, isError: false };
  });
  if (status === "proved") return marks;
  const step =
    failure?.site && showPlace(failure.site) !== showPlace(place) ? failure.site : undefined;
  const elsewhere = step && !isIn(step, revision) ? `${showPlace(step)}: ` : "";
  const own = (gaps.length > 0 && firstSorry(lemma, revision)) || name;
  const span = isIn(step, revision) ? spanAt(step, revision) : own;
  const message = elsewhere + explain(verdict);
  return [{ span, code: status, message, isError: isBroken(verdict) }, ...marks];
}

export function diagnosticsOf(
  revision: Revision,
  { theorems, problems, scripts }: Findings,
): Diagnostic[] {
  const marks = [
    ...problems.map((problem) => markProblem(problem, scripts, revision)),
    ...theorems.flatMap((lemma) => {
      const verdict = revision.verdicts.get(lemma.id);
      return verdict ? markVerdict(lemma, verdict, revision) : [];
    }),
  ];
  return marks.map(({ span, code, message, isError }) => ({
    range: revision.outline.rangeOf(span),
    severity: isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "anywidth",
    code,
    message,
  }));
}
