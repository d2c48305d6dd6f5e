// The main paths of both pages in real Firefox, which must be on the PATH. Playwright drives only
// its own build of Firefox, so this uses Puppeteer.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, launch, type Page } from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { USER_SCRIPT } from "../audit/samples.ts";
import { onPath, serveFile } from "../support/browsers.ts";
import { anywidth, makeFolder, removeFolder } from "../support/command.ts";

const PATIENCE = { timeout: 100_000, interval: 100 };

let browser: Browser;
let folder: string;

beforeAll(async () => {
  folder = makeFolder({ "proofs/mine.ts": USER_SCRIPT });
  expect(anywidth(["playground", "--out", folder]).status).toBe(0);
  expect(anywidth(["audit", "--html", "audit.html"], { cwd: folder }).status).toBe(1);
  browser = await launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr", "firefox"),
    defaultViewport: { width: 1280, height: 860 },
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder },
  });
});

afterAll(async () => {
  await browser?.close();
  if (folder) removeFolder(folder);
});

/** Waits until the elements have this text between them. */
const shown = (page: Page, selector: string, text: string | RegExp): Promise<void> =>
  expect
    .poll(
      () => page.$$eval(selector, (all) => all.map((each) => each.textContent).join("\n")),
      PATIENCE,
    )
    .toMatch(text);

const back = (page: Page): Promise<void> => page.evaluate(() => history.back());

async function typeAfter(page: Page, key: "a" | "End", text: string): Promise<void> {
  await page.focus(".cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
  await page.keyboard.type(text);
}

describe.each(["file", "server"])("from a %s", (source) => {
  async function open(name: string): Promise<Page> {
    const served = source === "server" ? await serveFile(join(folder, name)) : undefined;
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on("pageerror", (error) => void faults.push(error));
    page.setDefaultTimeout(PATIENCE.timeout);
    onTestFinished(async () => {
      await page.close();
      served?.server.close();
      expect(faults).toEqual([]);
    });
    await page.goto(served?.url ?? pathToFileURL(join(folder, name)).href);
    return page;
  }

  test("the playground proves, refutes, simplifies, finds a condition and keeps its input", async () => {
    const page = await open("index.html");
    await page.select("#seconds", "60");
    await shown(page, "#aloud", "Proved for all widths");

    await typeAfter(page, "a", `Name: ${source}\n%r = or %x, %x\n=>\n%r = %x`);
    await shown(page, ".checked code", `${source}.cert`);
    await page.locator("#answers:not([inert]) .checked button").click();
    const certificate = join(folder, `${source}.cert`);
    await expect
      .poll(() => existsSync(certificate) && anywidth(["verify", certificate]).status, PATIENCE)
      .toBe(0);

    await page.evaluate(() =>
      location.assign(`#text=${"(".repeat(40_000)}1${")".repeat(40_000)}=1`),
    );
    await shown(page, ".error .message", "deep");

    await typeAfter(page, "a", "forall (x : bv n), x + x = 0");
    await page.locator("#answers:not([inert]) [aria-label='n = 3: fails']").click();
    await shown(page, ".bits", /^[01]{3}$/m);

    await typeAfter(page, "End", " * x");
    await page.reload();
    await shown(page, ".false .statement", "x + x = 0 * x");

    await page.select("#examples", "Under an assumption");
    await shown(page, ".simplified .found", /^x$/);
    await page.select("#examples", "The precondition of a rewrite");
    await shown(page, ".exact .found", /^(a & b|b & a) = 0$/);
    await back(page);
    await shown(page, ".simplified .found", /^x$/);
    await back(page);
    await shown(page, ".cm-content", "x + x = 0 * x");
  }, 300_000);

  test("the audit page is searched, and followed through a graph and a proof", async () => {
    const page = await open("audit.html");
    await shown(page, "[aria-label=Blocked]", "blocked by wrong");
    await page.type("nav input", "top\n");
    await shown(page, ".goal .target", "2 * i = twice(i)");
    await page.locator(".face[aria-label=gap]").click();
    await page.locator(".details a").click();
    await shown(page, "h1 code", /^gap$/);
    await shown(page, ".dependents a", /^top$/);
    await back(page);
    await shown(page, ".node.selected .face text", /^gap$/);
  });
});
