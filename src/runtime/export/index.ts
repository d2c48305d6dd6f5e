// Exports checked claims. `exportFiles` runs where the proofs are, on a worker with a large stack.
// Its result is plain data, which the main thread hands to `writeExport`.
import { join } from "node:path";
import type { Claim } from "../../kernel/index.ts";
import { certificateOf } from "./certificate/write.ts";
import type { Narrowings } from "./contents.ts";
import { coqProjectOf } from "./coq/project.ts";
import type { Destinations, ExportedFile } from "./files.ts";

export { type Destinations, type ExportedFile, writeExport } from "./files.ts";

/**
 * The claims and all that they cite. Run their scripts first, with `runWithCitations`: a claim
 * that has no proof is exported as an assumption, and marked as one.
 */
export function exportFiles(
  claims: readonly Claim[],
  to: Destinations,
  widths?: Narrowings,
): ExportedFile[] {
  const files: ExportedFile[] = [];
  if (to.certificate !== undefined) {
    files.push({
      format: "certificate",
      path: to.certificate,
      content: certificateOf(claims, widths),
    });
  }
  if (to.coq !== undefined) {
    for (const [name, text] of coqProjectOf(claims, widths)) {
      files.push({ format: "coq", path: join(to.coq, name), content: Buffer.from(text) });
    }
  }
  return files;
}
