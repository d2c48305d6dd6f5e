// Writes the tables of docs/reference/equivalences.md from the checked proofs. Run it with tsx.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as proofs from "../proofs/index.ts";
import { printTerm, splitGuards } from "../src/language/notation/index.ts";
import { Lemma } from "../src/proof/tactics/lemma.ts";
import { tableOf } from "../src/runtime/system/table.ts";

export const PAGE: URL = new URL("../docs/reference/equivalences.md", import.meta.url);

const cell = (text: string): string => `\`${text.replace(/\s+/g, " ").replaceAll("|", "\\|")}\``;

function rowOf(lemma: Lemma, relation: string): string {
  const failure = lemma.run();
  if (failure) throw new Error(`${lemma.name} is not proved: ${failure.reason}`);
  const { term, binderNames } = lemma.statement;
  const { widths, body } = splitGuards(term);
  const condition = printTerm(body.args[0], { widths, binderNames });
  const witnesses = lemma.witnesses.map(cell).join(", ") || "no term";
  return `| ${cell(relation)} | ${cell(condition)} | ${witnesses} |`;
}

/** The page's own introduction, then one table for each literal. */
export function equivalencesPage(): string {
  const [introduction] = readFileSync(PAGE, "utf8").split("\n## ");
  const { rows, columns } = tableOf(Object.values(proofs).filter((each) => each instanceof Lemma));
  const sections = rows.map(({ key, label, cells }) =>
    [
      `## \`${label}\` (\`ic_${key}_…\`)`,
      "",
      "| relation | condition | witness |",
      "|---|---|---|",
      ...cells.flatMap((lemma, index) => (lemma ? rowOf(lemma, columns[index].label) : [])),
      "",
    ].join("\n"),
  );
  return [introduction, ...sections].join("\n");
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  writeFileSync(PAGE, equivalencesPage());
