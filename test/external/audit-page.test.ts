// The audit page in real Chromium, which must be on the PATH.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Graph } from "../../src/tools/audit/graph.ts";
import { MARKUP, USER_SCRIPT } from "../audit/samples.ts";
import { launchChromium } from "../support/browsers.ts";
import { anywidth, makeFolder, removeFolder, writeFiles } from "../support/command.ts";

const LONG_NAME = "a_name_that_a_generator_made_".repeat(4);
const MORE_SCRIPT = `import { auto, intro, linear, prop, split, theorem } from "anywidth";
theorem("ic_add_eq", prop\`forall (s t : bv n), true <-> exists (x : bv n), x + s = t\`, auto());
theorem("empty", prop\`forall (i : int), i < i -> i = 7\`, linear());
theorem("${LONG_NAME}", prop\`forall (first second : int), first < second -> first + 1 <= second\`, linear());
theorem("stuck", prop\`forall (x : bv n) (i : int), 0 < i -> 0 <= i /\\ x + 0 = x\`,
  intro("positive"),
  split(),
  linear(),
);
`;

let browser: Browser;
let folder: string;

beforeAll(async () => {
  folder = makeFolder();
  expect(anywidth(["audit", "ic_*", "--html", "library.html"], { cwd: folder }).status).toBe(0);
  writeFiles(folder, {
    "proofs/mine.ts": USER_SCRIPT,
    "proofs/more.ts": MORE_SCRIPT,
    "proofs/broken.ts": "export const = 1;",
  });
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

const graphOn = async (page: Page): Promise<Graph> =>
  new Graph(JSON.parse((await page.locator("#audit").textContent()) ?? ""));

test("a lemma shows all that rests on it, above its graph", async () => {
  const page = await open("library.html", "#/shl_ule_ones_shl");
  const graph = await graphOn(page);
  const id = graph
    .lemma("shl_ule_ones_shl")
    .cites.toSorted((a, b) => graph.dependentsOf(b).size - graph.dependentsOf(a).size)[0];
  await page.evaluate((name) => location.assign(`#/${name}`), id);
  await arrive(page, id);
  const shown = await page.getByLabel("What rests on it").getByRole("link").allTextContents();
  expect(shown.length).toBeGreaterThan(graph.usersOf(id).length);
  expect(shown.toSorted()).toEqual([...graph.dependentsOf(id).keys()].slice(1).sort());
  expect(await page.locator("section").first().getAttribute("aria-label")).toBe("What rests on it");
});

test("the overview keeps a user's theorems beside one equivalence, and says what blocks", async () => {
  const page = await open("mine.html");
  const names = page.getByLabel("Theorems", { exact: true }).locator("td:first-child");
  expect(await names.allTextContents()).toEqual((await graphOn(page)).audit.roots);
  expect(await page.locator(".matrix a").count()).toBe(1);
  expect(await page.getByLabel("Blocked", { exact: true }).textContent()).toContain(
    "blocked by wrong",
  );
});

test("a theorem whose hypotheses never hold does not look plainly proved", async () => {
  const page = await open("mine.html");
  await page.getByLabel("Proved with a warning").getByRole("link", { name: "empty" }).click();
  await arrive(page, "empty");
  expect(await page.locator("h1 .badge").textContent()).toBe("proved, with a warning");
  expect(await page.locator("section").first().textContent()).toContain("hypotheses never held");
});

test("Enter opens the best fit: a whole name, a statement however spelled, or a definition", async () => {
  const page = await open("library.html");
  const { lemmas, definitions } = (await graphOn(page)).audit;
  const ids = [...lemmas, ...definitions].map(({ id }) => id);
  const missed = await page.getByRole("searchbox").evaluate(
    (input: HTMLInputElement, all) =>
      all.filter((id) => {
        input.value = id;
        input.dispatchEvent(new Event("input"));
        return document.querySelector(".entry")?.firstChild?.textContent !== id;
      }),
    ids.filter((id) => ids.some((other) => other !== id && other.includes(id))),
  );
  expect(missed).toEqual([]);
  for (const [query, id] of [
    ["x * y = y * x", "mul_comm"],
    ["firstn", "firstn"],
    ["a*b=b*a", "mul_comm"],
  ]) {
    await page.getByRole("searchbox").fill(query);
    await page.keyboard.press("Enter");
    await arrive(page, id);
  }
  await page.getByRole("searchbox").fill("x*y");
  expect(await page.locator(".entry").allTextContents()).toContain("mul_comm");
});

test.each([390, 1280])(
  "at %i pixels, a long name leaves the statements their room",
  async (width) => {
    const page = await open("mine.html");
    await page.setViewportSize({ width, height: 800 });
    const cells = await boxesOf(page.locator(".lemmas td:last-child"));
    expect(Math.min(...cells.map((cell) => cell.width))).toBeGreaterThan(340);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  },
);

test("a proof that fails shows its steps, up to the one that fails", async () => {
  const page = await open("mine.html", "#/stuck");
  const steps = await page.locator(".tactics button").allTextContents();
  expect(steps).toEqual(["intro(positive)", "split()", "linear()", "linear()"]);
  expect(await page.locator(".ending").textContent()).toBe("It fails on this goal.");
  expect(await page.locator(".goal .target").textContent()).toBe("|- x + 0 = x");
});

test("Back finds the graph as it was left", async () => {
  const page = await open("library.html", "#/ic_shl_xs_ugt");
  await press(page, "Open all");
  await press(page, "bv_ule_1_firstn");
  const state = (): Promise<number[]> =>
    page
      .locator(".view")
      .evaluate((view) => [view.querySelectorAll(".node").length, view.scrollTop, scrollY]);
  const link = page.locator(".details").getByRole("link", { name: "bv_ule_1_firstn" });
  await link.scrollIntoViewIfNeeded();
  const before = await state();
  await link.click();
  await arrive(page, "bv_ule_1_firstn");
  await page.goBack();
  await arrive(page, "ic_shl_xs_ugt");
  expect(await state()).toEqual(before);
});

test("an unknown address says so, and offers what is near", async () => {
  const page = await open("library.html", "#/ic_shl_xs_ug");
  expect(await page.locator("h1").textContent()).toMatch(/^Nothing here is named/);
  await page.getByLabel("Similar").getByRole("link", { name: "ic_shl_xs_ugt" }).click();
  await arrive(page, "ic_shl_xs_ugt");
});
