// The main paths of both pages in real Firefox, which must be on the PATH.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { USER_SCRIPT } from "../audit/samples.ts";
import { launchFirefox, serveFile } from "../support/browsers.ts";
import { anywidth, makeFolder, removeFolder } from "../support/command.ts";

let browser: Browser;
let folder: string;

beforeAll(async () => {
  folder = makeFolder({ "proofs/mine.ts": USER_SCRIPT });
  expect(anywidth(["playground", "--out", folder]).status).toBe(0);
  expect(anywidth(["audit", "--html", "audit.html"], { cwd: folder }).status).toBe(1);
  browser = await launchFirefox();
});

afterAll(async () => {
  await browser?.close();
  if (folder) removeFolder(folder);
});

describe.each(["a file", "a server"])("from %s", (source) => {
  async function open(name: string): Promise<Page> {
    const served = source === "a server" ? await serveFile(join(folder, name)) : undefined;
    const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.setDefaultTimeout(Number(process.env.TT ?? 100_000));
    onTestFinished(async () => {
      await page.close();
      served?.server.close();
      expect(faults).toEqual([]);
    });
    await page.goto(served?.url ?? pathToFileURL(join(folder, name)).href);
    return page;
  }
  const back = (page: Page): Promise<void> => page.evaluate(() => history.back());

  test("the playground proves, refutes, simplifies, finds a condition and keeps what was typed", async () => {
    const page = await open("index.html");
    const editor = page.getByRole("textbox", { name: "Input" });
    await page.getByLabel("Time limit").selectOption("60");
    await page.locator(".card.proved .chain").waitFor();
    await page.getByRole("button", { name: "Download certificate" }).waitFor();

    await editor.press("Control+a");
    await page.keyboard.type("forall (x : bv n), x + x = 0");
    await page.getByLabel("n = 3: fails").click();
    expect(await page.locator(".bits").first().locator("i").count()).toBe(3);

    await editor.press("Control+End");
    await page.keyboard.type(" * x");
    await page.reload();
    await page.locator(".card.false").waitFor();
    expect(await editor.innerText()).toBe("forall (x : bv n), x + x = 0 * x");

    await page.getByLabel("Examples").selectOption("Under an assumption");
    expect(await page.locator(".simplified .found").textContent()).toBe("x");
    await page.getByLabel("Examples").selectOption("The precondition of a rewrite");
    expect(await page.locator(".exact .found").textContent()).toMatch(/^(a & b|b & a) = 0$/);
    await back(page);
    await page.locator(".card.simplified").waitFor();
    await back(page);
    await expect.poll(() => editor.innerText()).toContain("0 * x");
  }, 300_000);

  test("the audit page is searched, and followed through a graph and a proof", async () => {
    const page = await open("audit.html");
    const arrive = (name: string) =>
      page.locator("h1 code").getByText(name, { exact: true }).waitFor();
    expect(await page.getByLabel("Blocked", { exact: true }).textContent()).toContain(
      "blocked by wrong",
    );
    await page.getByRole("searchbox").fill("top");
    await page.keyboard.press("Enter");
    await arrive("top");
    expect(await page.locator(".goal .target").textContent()).toContain("2 * i = twice(i)");
    await page.getByRole("button", { name: "gap", exact: true }).click();
    await page.locator(".details").getByRole("link", { name: "gap" }).click();
    await arrive("gap");
    expect(await page.getByLabel("What rests on it").getByRole("link").allTextContents()).toEqual([
      "top",
    ]);
    await back(page);
    await arrive("top");
    expect(await page.locator(".node.selected .face").getAttribute("aria-label")).toBe("gap");
  });
});
