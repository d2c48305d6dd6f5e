// The playground in real Chromium, which must be on the PATH. The tests share one page, and its engine.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { EXAMPLES } from "../../src/tools/playground/examples.ts";
import { MARKUP } from "../audit/samples.ts";
import { launchChromium } from "../support/chromium.ts";
import { anywidth, makeFolder, removeFolder } from "../support/command.ts";

/** True, and far too hard: it says that a prime of 61 bits has no factors. */
const ENDLESS =
  "forall (x y : bv 128), 1 <u x <u 1 << 61 -> 1 <u y <u 1 << 61 -> x * y != (1 << 61) - 1";
const ODD_SQUARES = "forall (x : bv n), x & 1 = 1 -> x * x = 1";

let browser: Browser;
let page: Page;
let folder: string;
const faults: string[] = [];

beforeAll(async () => {
  folder = makeFolder();
  expect(anywidth(["playground", "--out", folder]).status).toBe(0);
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1280, height: 860 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(100_000);
  const url = pathToFileURL(join(folder, "index.html")).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.context().on("request", (request) => {
    if (request.url() !== url && !/^(?:blob|data):/.test(request.url())) faults.push(request.url());
  });
  await page.goto(url);
  await page.getByLabel("Time limit").selectOption("60");
});

// A test fails if the page throws, logs anything, or asks for anything but itself.
afterEach(() => expect(faults.splice(0)).toEqual([]));

afterAll(async () => {
  await browser?.close();
  if (folder) removeFolder(folder);
});

const editor = (): Locator => page.getByRole("textbox", { name: "Input" });
const announced = (): Promise<string | null> => page.getByRole("status").textContent();
const answered = (): Promise<void> => page.locator("#aloud:not(:empty)").waitFor();
const settled = (): Promise<void> =>
  page.locator("#answers[aria-busy=false]:not([inert])").waitFor();
const verdicts = (): Promise<string[]> =>
  page.locator(".card").evaluateAll((cards) => cards.map(({ classList }) => classList[1]));

async function follow(fields: Record<string, string>): Promise<void> {
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener("hashchange", resolve, { once: true });
        location.hash = hash;
      }),
    `${new URLSearchParams(fields)}&nonce=${performance.now()}`,
  );
}

async function ask(text: string, fields: Record<string, string> = {}): Promise<void> {
  await follow({ text, ...fields });
  await answered();
}

async function verified(scope: Locator | Page = page): Promise<string> {
  const button = scope.getByRole("button", { name: "Download certificate" });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const { status, stdout, stderr } = anywidth(["verify", await download.path()]);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test("it opens with the paper's case proved, a chain of lemmas, and a certificate", async () => {
  await answered();
  expect(await announced()).toBe("Proved for all widths");
  expect(await editor().textContent()).toContain("x << s >u t");
  expect(await editor().locator(".token-keyword").first().textContent()).toBe("forall");
  let list = page.locator(".chain > .lemmas");
  while ((await list.locator("> li:first-child > details").count()) > 0) {
    await list.locator("> li:first-child > details > summary").press("Enter");
    list = list.locator("> li:first-child > details > .lemmas");
    await list.waitFor({ state: "attached" });
  }
  expect(await list.textContent()).toContain("from the definitions");
  expect(await page.locator(".lemmas").count()).toBeGreaterThan(3);
  expect(await verified()).toContain("exists (x : bv n), (x << s) >u t");
});

test.each(EXAMPLES)("the example $title", async ({ title, verdicts: expected }) => {
  await page.getByLabel("Examples").selectOption(title);
  await answered();
  expect(await verdicts()).toEqual(expected);
  expect(await page.locator(".warning").allTextContents()).toEqual([]);
});

test("a simpler term, a condition and a lifted rule each have their certificate", async () => {
  await ask("(x + y) ^ y", { mode: "simplify", assume: "x & y = 0" });
  expect(await page.locator(".found").textContent()).toBe("x");
  expect(await page.locator(".narrowing").textContent()).toBe("Only where x & y = 0");
  expect(await verified()).toContain("x & y = 0 ->");
  await ask("forall (x a : bv n), x | a = x", { mode: "condition", over: "a" });
  expect(await page.locator(".found").textContent()).toBe("a = 0");
  expect(await verified()).toContain("a = 0 <->");
  const body = (result: string): string => `(i8 %x) {\n  %r = ${result}\n  ret i8 %r\n}\n`;
  await ask(`define i8 @src${body("and i8 %x, %x")}define i8 @tgt${body("or i8 %x, %x")}`);
  expect(await page.locator(".general .rule").textContent()).toContain("and iN %x, %x");
  expect(await verified(page.locator(".general"))).toContain("bv N");
});

test("a false rule has a strip of widths, and the arrow keys move along it", async () => {
  await ask(ODD_SQUARES);
  await settled();
  // On a busy machine, half a second may not be enough for a width.
  while ((await page.locator("button.undecided").count()) > 0) {
    await page.locator("button.undecided").first().click();
    await settled();
  }
  await page.getByLabel("n = 4: fails").click();
  const cells = page.getByRole("toolbar").getByRole("button");
  const standings = await cells.evaluateAll((all) => all.map(({ className }) => className));
  expect(standings).toEqual([...Array(3).fill("holds"), ...Array(15).fill("fails")]);
  const square = page.getByRole("row").filter({ has: page.getByText("x * x", { exact: true }) });
  expect(await square.getByRole("img").getAttribute("aria-label")).toBe("bits 1 0 0 1");
  expect(await square.locator(".wrong").getAttribute("title")).toBe("bit 3");
  await page.getByLabel("n = 4: fails").press("ArrowRight");
  expect(await square.locator("i").count()).toBe(5);
});

test("narrowed widths are shown, marked, and written into the certificate", async () => {
  const declarations = "(declare-const k Int)\n(declare-const x (_ BitVec k))";
  await ask(`${declarations}\n(assert (distinct (bvadd x x) #b0))\n(check-sat)`);
  expect(await announced()).toBe("Proved under conditions. k = 1 (line 3, column 31)");
  expect(await page.locator("#status").textContent()).toBe("1 proved; 1 under conditions");
  expect(await page.locator(".narrowing").textContent()).toBe("Only where k = 1 (line 3:31)");
  expect(await editor().locator(".cm-lintRange-info").textContent()).toBe("#b0");
  expect(await verified()).toContain("k = 1");
});

test("errors and warnings are marked at their place, and each statement has its answer", async () => {
  await ask("forall (x : bv 4), x + 77 = 77 + x\n\nforall (x : bv n),\n  x + oops = x");
  expect(await verdicts()).toEqual(["proved", "error"]);
  expect(await editor().locator(".cm-lintRange-warning").textContent()).toBe("77");
  expect(await editor().locator(".cm-lintRange-error").textContent()).toBe("oops");
  await page.getByRole("button", { name: "line 4:7" }).click();
  await page.keyboard.type("0 * x // ");
  expect(await page.locator("#answers").getAttribute("inert")).toBe("");
  await page.keyboard.press("Control+z");
  for (const _ of "oops") await page.keyboard.press("Delete");
  await page.keyboard.type("0");
  await answered();
  expect(await verdicts()).toEqual(["proved", "proved"]);
  expect(await editor().locator(".cm-lintRange-error").count()).toBe(0);
  const link = new URLSearchParams(new URL(page.url()).hash.slice(1));
  expect(link.get("text")).toContain("  x + 0 = x");
});

test("Tab passes through the editor, and Ctrl+Enter runs without typing a line", async () => {
  await ask("1 = 1");
  await page.getByRole("button", { name: "Run" }).focus();
  await page.keyboard.press("Tab");
  expect(await editor().evaluate((element) => element === document.activeElement)).toBe(true);
  await page.keyboard.press("Control+Enter");
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").textContent()).toBe("The notation at a glance");
  expect(await page.locator(".cm-line").allTextContents()).toEqual(["1 = 1"]);
});

test("Stop ends the worker, and the next one still has certificates to give", async () => {
  await page.getByLabel("Time limit").selectOption("600");
  await follow({ text: `forall (x : bv n), x + 0 = x\n\n${ENDLESS}` });
  await page.locator(".card.proved + .card.working").waitFor();
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), page.keyboard.press("Escape")]);
  expect([await verdicts(), await announced()]).toEqual([["proved", "stopped"], "stopped"]);
  expect(await verified()).toContain("x + 0 = x");
});

test("markup in a link stays text", async () => {
  await ask(`Name: ${MARKUP}\n%r = add %x, 0\n=>\n%r = %x`, { format: MARKUP, mode: MARKUP });
  expect(await page.locator(".card .name").textContent()).toContain(MARKUP);
  await ask(`forall (${JSON.stringify(MARKUP)} : bool), ${JSON.stringify(MARKUP)}`);
  expect(await verdicts()).toEqual(["false"]);
  expect(await page.locator("main script, main img:not(.cm-widgetBuffer)").count()).toBe(0);
  expect(await page.title()).toBe("anywidth playground");
});

test("it follows the colour scheme, fits a phone, and carries its licences", async () => {
  const brightness = (): Promise<number> =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  await page.setViewportSize({ width: 360, height: 800 });
  await ask("forall (x : bv 64), rotate_left(1, x) + 0xffffffffffffffff = x");
  const widths = await page
    .locator("html, #answers")
    .evaluateAll((all) => all.map(({ scrollWidth }) => scrollWidth));
  expect(widths).toEqual([360, 360]);
  await page.getByRole("button", { name: "Licences" }).click();
  const notices = await page.getByRole("dialog").textContent();
  for (const name of ["@codemirror/view", "fp-ts", "immer", "SIL Open Font License"]) {
    expect(notices).toContain(name);
  }
});

test("from a server, neither the page nor its worker may make a request", async () => {
  const asked: unknown[] = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.setHeader("content-type", "text/html");
    response.end(readFileSync(join(folder, "index.html")));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const served = await browser.newPage();
  onTestFinished(() => served.close());
  await served.goto(`${url}#text=1+%3D+2`);
  await served.locator(".card.false").waitFor();
  const attempt = (target: string): Promise<string> => fetch(target).then(String, () => "refused");
  expect(await served.evaluate(attempt, `${url}page`)).toBe("refused");
  expect(await served.workers()[0].evaluate(attempt, `${url}worker`)).toBe("refused");
  expect(asked).toEqual(["/"]);
});
