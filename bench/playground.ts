// How soon the playground answers its first example.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DERIVATIONS_FILE } from "../src/runtime/export/derivations.ts";
import { launchChromium } from "../test/support/browsers.ts";
import { median, type Row, succeeding, type Workplace } from "./row.ts";
import { anywidth } from "./run.ts";

const TARGET_SECONDS = 2;

/** It runs in the page, whose clock starts when the browser begins to load it. */
const NOTE_FIRST_PROOF = `window.firstProof = new Promise((resolve) => {
  const look = () => document.querySelector(".card.proved") && resolve(performance.now());
  new MutationObserver(look).observe(document, { childList: true, subtree: true });
})`;

/** Each run has a new browser, so nothing is cached. Starting the browser is not counted. */
async function secondsToFirstProof(url: string): Promise<number> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addInitScript(NOTE_FIRST_PROOF);
    await page.goto(url);
    await page.locator(".card.proved").waitFor();
    return (await page.evaluate<number>("window.firstProof")) / 1000;
  } finally {
    await browser.close();
  }
}

export async function playgroundStart({ folder }: Workplace): Promise<Row[]> {
  const row = {
    work: "playground, from loading to its first proof",
    target: `${TARGET_SECONDS} s`,
  };
  await succeeding(anywidth(["playground", "--out", folder]));
  if (!existsSync(DERIVATIONS_FILE)) return [{ ...row, measured: "needs npm run build" }];
  const url = pathToFileURL(join(folder, "index.html")).href;
  const seconds = await median(
    () => secondsToFirstProof(url),
    (each) => each,
  );
  return [{ ...row, measured: `${seconds.toFixed(2)} s`, isMet: seconds <= TARGET_SECONDS }];
}
