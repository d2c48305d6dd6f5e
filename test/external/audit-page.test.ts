// The audit page in real Chromium, which must be on the PATH.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Graph } from "../../src/tools/audit/graph.ts";
import { MARKUP, USER_SCRIPT } from "../audit/samples.ts";
import { launchChromium } from "../support/chromium.ts";
import { anywidth, makeFolder, removeFolder, writeFiles } from "../support/command.ts";

let browser: Browser;
let folder: string;

beforeAll(async () => {
  folder = makeFolder();
  expect(anywidth(["audit", "ic_*", "--html", "library.html"], { cwd: folder }).status).toBe(0);
  writeFiles(folder, { "proofs/mine.ts": USER_SCRIPT, "proofs/broken.ts": "export const = 1;" });
  expect(anywidth(["audit", "--html", "mine.html"], { cwd: folder }).status).toBe(2);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  if (folder) removeFolder(folder);
});

/** The test fails if the page throws, logs an error or asks for anything but itself. */
async function open(name: string, hash = ""): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  const url = pathToFileURL(join(folder, name)).href;
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();
const arrive = (page: Page, name: string): Promise<void> =>
  page.locator("h1 code").getByText(name, { exact: true }).waitFor();
const boxesOf = (locator: Locator): Promise<DOMRect[]> =>
  locator.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

test("the table has all 180, each with its condition, and leads to the proofs", async () => {
  const page = await open("library.html");
  expect(await page.locator(".matrix a.proved").count()).toBe(180);
  const row = page.locator(".conditions tr", { hasText: "ic_shl_xs_ugt" }).locator("td");
  expect(await row.allTextContents()).toEqual([
    "(x << s) >u t",
    "t <u (~0 << s)",
    "~0",
    "ic_shl_xs_ugt",
  ]);
  const cell = page.getByLabel("ic_shl_xs_ugt: proved");
  await cell.hover();
  expect(await page.locator(".preview").textContent()).toContain("t <u (~0 << s)");
  await cell.click();
  await arrive(page, "ic_shl_xs_ugt");
  await page.goBack();
  await page.locator(".matrix").waitFor();
});

test("the list is searched by name and by statement", async () => {
  const page = await open("library.html");
  const found = page.locator(".entry:visible");
  await page.keyboard.press("/");
  await page.keyboard.type("PRE_append");
  expect(await found.allTextContents()).toEqual(["bv_ule_pre_append"]);
  await page.keyboard.press("Enter");
  await arrive(page, "bv_ule_pre_append");
  await page.getByRole("searchbox").fill("mk_list_true( <=u");
  expect(await found.allTextContents()).toContain("bv_ule_1_firstn");
});

test("a proof is followed step by step, and its graph down to a definition", async () => {
  const page = await open("library.html", "#/ic_shl_xs_ugt");
  await press(page, "intro(below)");
  await page.keyboard.press("ArrowDown");
  expect(await page.locator(".goal .target").allTextContents()).toEqual([
    "|- exists (x : bv n), (x << s) >u t",
    "|- (~0 << s) >u t",
  ]);
  await press(page, "Close all");
  expect(await page.getByRole("button", { name: "bv_ule_1_firstn", exact: true }).count()).toBe(0);
  await press(page, "lemmas under shl_ule_ones_shl");
  await press(page, "bv_ule_1_firstn");
  await page.locator(".details").getByRole("link", { name: "bv_ule_1_firstn" }).click();
  await arrive(page, "bv_ule_1_firstn");
  await page.locator(".statement").getByRole("link", { name: "firstn" }).first().click();
  await arrive(page, "firstn");
  expect(await page.locator(".definitions").textContent()).toContain("firstn(i, []) = []");
});

test("the largest chain, fully open, has every lemma, legible and with no overlap", async () => {
  const page = await open("library.html");
  const graph = new Graph(JSON.parse((await page.locator("#audit").textContent()) ?? ""));
  const sizeOf = (id: string): number => graph.chainOf(id).size;
  const [largest] = graph.audit.roots.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  await page.getByLabel(`${largest}: proved`).click();
  await page.getByLabel("Length lemmas").check();
  expect(await page.locator(".node").count()).toBeLessThan(sizeOf(largest) / 2);
  await press(page, "Open all");
  const boxes = await boxesOf(page.locator(".face rect"));
  const labels = await boxesOf(page.locator(".face text"));
  expect(boxes).toHaveLength(sizeOf(largest));
  const overlap = (a: DOMRect, b: DOMRect): boolean =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
  expect(labels.filter(({ height, right }, at) => height < 12 || right > boxes[at].right)).toEqual(
    [],
  );
});

test("it follows the colour scheme, and fits a phone", async () => {
  const page = await open("library.html", "#/ic_shl_xs_ugt");
  const brightness = (): Promise<number> =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a user's page shows what is in doubt, and markup in names and comments stays text", async () => {
  const page = await open("mine.html");
  expect(await page.getByLabel("Scripts that did not load").textContent()).toContain("broken.ts");
  await page.locator(".entry", { hasText: /^top$/ }).click();
  await arrive(page, "top");
  expect(await page.getByLabel("Assumptions").textContent()).toContain(`top → ${MARKUP} → rule`);
  await page.locator(".entry", { hasText: /^gap$/ }).click();
  await arrive(page, "gap");
  expect(await page.locator(".ending").textContent()).toContain("as an assumption");
  await page.locator(".entry", { hasText: "document.title" }).click();
  await arrive(page, MARKUP);
  expect(await page.locator(".comment").textContent()).toBe(`A comment with ${MARKUP} in it.`);
  expect(await page.locator("script, img").count()).toBe(2);
  expect(await page.title()).not.toBe("run");
});
