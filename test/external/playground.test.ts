// The playground in real Chromium, which must be on the PATH. The tests share one page, and its engine.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { EXAMPLES, type Example } from "../../src/tools/playground/examples.ts";
import { MARKUP } from "../audit/samples.ts";
import { launchChromium, serveFile } from "../support/browsers.ts";
import { anywidth, makeFolder, removeFolder, scratchFolder } from "../support/command.ts";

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
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  page.setDefaultTimeout(100_000);
  const url = pathToFileURL(join(folder, "index.html")).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.context().on("request", (request) => {
    if (!request.url().startsWith(url) && !/^(?:blob|data):/.test(request.url()))
      faults.push(request.url());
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
    `${new URLSearchParams({ seconds: "60", ...fields })}&nonce=${performance.now()}`,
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
  await follow({ seconds: "600", text: `forall (x : bv n), x + 0 = x\n\n${ENDLESS}` });
  await page.locator(".card.proved + .card.working").waitFor();
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), page.keyboard.press("Escape")]);
  expect([await verdicts(), await announced()]).toEqual([["proved", "stopped"], "stopped"]);
  expect(await verified()).toContain("x + 0 = x");
});

test("a certificate neither waits for a later problem nor goes with it", async () => {
  await follow({ seconds: "600", text: `forall (x : bv n), x + 0 = x\n\n${ENDLESS}` });
  await page.locator(".card.proved + .card.working").waitFor();
  expect(await page.locator(".checked code").innerText()).toBe("anywidth verify statement.cert");
  expect(await verified()).toContain("x + 0 = x");
  expect(await verdicts()).toEqual(["proved", "working"]);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download certificate" }).click();
  await page.keyboard.press("Escape");
  expect((await download).suggestedFilename()).toBe("statement.cert");
});

test("a strip goes on after Stop, and keeps the focus through Ctrl+Enter", async () => {
  await page.evaluate(() => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(".strip .waiting")) return;
      watcher.disconnect();
      document.getElementById("stop")?.click();
    });
    watcher.observe(document.body, { childList: true, subtree: true });
  });
  await follow({ text: "forall (x : bv n), x + 1 = x" });
  await page.getByRole("button", { name: "Resume" }).click();
  await settled();
  expect(await page.locator(".cells .waiting").count()).toBe(0);
  await page.getByLabel(/^n = 7:/).focus();
  await page.keyboard.press("Control+Enter");
  await settled();
  expect(await page.locator(":focus").getAttribute("aria-label")).toMatch(/^n = 7:/);
});

const typed = (): Promise<string> => editor().innerText();

test("a reload keeps the last keys, the time limit, and a text too long for a link", async () => {
  await ask("1 = 1", { seconds: "2" });
  await editor().press("Control+End");
  await page.keyboard.type(" + 0");
  await page.reload();
  await answered();
  expect([await typed(), await page.getByLabel("Time limit").inputValue()]).toEqual([
    "1 = 1 + 0",
    "2",
  ]);
  await page.getByLabel("Time limit").selectOption("60");
  expect(page.url()).toContain("seconds=60");
  await editor().press("Control+End");
  await page.keyboard.insertText(`\n// ${"∀".repeat(60_000)}\n+ 1`);
  await page.waitForURL((url) => url.hash === "");
  await page.reload();
  await answered();
  expect(await page.locator(".statement").textContent()).toBe("1 = 1 + 0 + 1");
});

test("Back returns from an example to what was typed, and Forward to the example", async () => {
  await ask("2 = 2");
  await editor().press("Control+End");
  await page.keyboard.type(" + 0");
  await page.getByLabel("Examples").selectOption(EXAMPLES[1].title);
  await page.goBack();
  await expect.poll(typed).toBe("2 = 2 + 0");
  await page.goForward();
  await expect.poll(typed).toContain("midpoint");
});

test("every width is named, and no strip crosses out what was proved", async () => {
  await ask("%a = zext i8 %x\n%r = mul %a, %a\n%c = icmp uge %r, %a\n=>\n%c = true");
  expect(await page.locator(".extent").textContent()).toBe("at width(%a) = 9");
  expect(await page.locator(".strip").count()).toBe(1);
  const head = "(i8 noundef %x) {\n  %a = zext i8 %x to i17\n";
  const square = "  %r = mul i17 %a, %a\n  %c = icmp uge i17 %r, %a\n  ret i1 %c";
  const body = (name: string, rest: string): string => `define i1 @${name}${head}${rest}\n}\n`;
  await ask(body("src", square) + body("tgt", "  ret i1 true"));
  await settled();
  expect(await verdicts()).toEqual(["proved", "false"]);
  expect(await page.locator(".general .extent").textContent()).toMatch(/^at N = \d+, M = \d+$/);
  for (const cell of [/^N = 8:/, /^M = 17:/])
    expect(await page.getByLabel(cell).getAttribute("class")).not.toBe("fails");
});

test.each([
  ["Alive", "%a = add %x, 0\n%r = add %a, 0\n->\n%r = %x", 3],
  ["RARE", "; a rule\n(define-rul r ((a Bool)) a a)", 2],
  [
    "LLVM IR",
    "; a pair\ndefin i8 @src(i8 %x) {\n  ret i8 %x\n}\ndefine i8 @tgt(i8 %x) {\n  ret i8 %x\n}",
    2,
  ],
])("a slip in %s is marked on its own line", async (format, text, line) => {
  await ask(text);
  expect(await page.getByLabel("Format").locator("option").first().textContent()).toBe(
    `${format} (auto)`,
  );
  expect(await page.locator(".message .place").first().textContent()).toMatch(`line ${line}:`);
});

test("a condition comes with its warnings, and says when it is no news", async () => {
  await ask("forall (x c : bv n), c != 0 -> x + c = x", { mode: "condition", over: "c" });
  expect(await page.locator(".warning").textContent()).toContain("never held together");
  await ask(ODD_SQUARES, { mode: "condition" });
  expect(await announced()).toMatch(/^Nothing better found.*nothing shorter than the statement/);
  await page.getByLabel("widths only").check();
  await page.locator(".card.exact").waitFor();
  expect(await page.locator(".found").textContent()).toMatch(/^n <=? [34]$/);
  await ask("forall (x a : bv n), x | a = x\n\nforall (x : bv n), x + 1 = x", {
    mode: "condition",
    over: "a",
  });
  expect(await verdicts()).toEqual(["exact", "trivial"]);
  expect(await page.locator(".warning").textContent()).toBe("Warning line 3 has no variable a");
});

test("a script's strip and model are those of its assertions, in its own names", async () => {
  await ask(`(declare-const k Int)(declare-const x (_ BitVec k))(declare-const idle Bool)(declare-const d Int)
    (assert (distinct (bvadd x x) (_ bv0 k)))(assert (= 5 (div k d)))(assert (= d 0))(check-sat)(get-value (d))(oops)`);
  await settled();
  expect(await verdicts()).toEqual(["false", "error"]);
  expect(await page.locator(".cells .vacuous").count()).toBe(0);
  expect(await page.locator(".values").textContent()).toMatch(/^[^|]*idle[^|]*$/);
  expect(await page.locator(".printed").textContent()).toBe("((d 0))");
});

test("a function that is out of scope is skipped, with the reason", async () => {
  await ask(`; NOTE: Assertions have been autogenerated by utils/update_test_checks.py
define i8 @load(ptr %p) {
; CHECK-LABEL: @load(
; CHECK-NEXT:    ret i8 0
;
  %v = load i8, ptr %p
  ret i8 %v
}`);
  expect(await verdicts()).toEqual(["skipped"]);
  expect(await announced()).toMatch(/^Skipped.*(?:pointer|memory)/);
});

test("a wrong function shows the run that breaks its contract", async () => {
  await page.getByLabel("Examples").selectOption("A loop that counts bits");
  await answered();
  expect(await page.locator(".false .cause").textContent()).toMatch(/ensures clause on line \d+/);
  expect(await page.locator(".false .printed").textContent()).toMatch(/^turn +count +rest\n/);
  expect(await page.locator(".false .values th").allTextContents()).toEqual(["Variables", "x"]);
});

test("what is copied is what is shown", async () => {
  const clipboard = (): Promise<string> => page.evaluate(() => navigator.clipboard.readText());
  await ask("forall (x : bv 12), x != 0xa31");
  await page.locator(".bits").first().selectText();
  expect(await page.evaluate(() => `${getSelection()}`.trim())).toBe("101000110001");
  await page.getByRole("button", { name: "Copy the answer" }).click();
  await expect.poll(clipboard).toContain("  x: #b101000110001");
  await ask("  (x : bv 32) + 0x10 + 0x10\n  -y + y", { mode: "simplify" });
  expect(await page.getByText("For 32 bits").isVisible()).toBe(true);
  expect(await page.locator(".found").allTextContents()).toEqual(["x + 0x20", "0"]);
  expect(await page.locator(".statement").first().textContent()).toContain("x + 0x10 + 0x10");
  await page.getByRole("button", { name: "Copy the result" }).first().click();
  await expect.poll(clipboard).toBe("x + 0x20");
});

test.each([
  ["forall (x : bv n),\n\n  x = x", /^Proved/],
  ["forall (x : bv n), x = x # why?", /^Error. line 1, column 26: .*`\/\/`/],
  ["forall (x : bv n), x = x ; isn't it?", /^Error. line 1, column 26: .*`\/\/`/],
  ["forall (x : bv n),\n  (x + 1 = x", /^Error. line 2, column 3: this `\(` is never closed/],
  ["forall (x : bv n) x = x", /expected a comma after the variables, but found `x`/],
])("%j gets one answer, which names the cause", async (text, answer) => {
  await ask(text);
  expect([(await verdicts()).length, await announced()]).toEqual([
    1,
    expect.stringMatching(answer),
  ]);
});

/** Every so many files of each folder. */
function corpusSample(): { title: string; text: string }[] {
  const corpus = process.env.ANYWIDTH_CORPUS ?? join(packageRoot, "..", "shared", "corpus");
  const folders = [
    "scope",
    "ill-sorted",
    "rewrite",
    "mutants",
    "operator-reports",
    "llvm",
    "misread",
    "alive2",
  ];
  return folders
    .filter((name) => existsSync(join(corpus, name)))
    .flatMap((name) => {
      const files = readdirSync(join(corpus, name))
        .filter((file) => /\.(?:smt2|txt|ll|opt|rare)$/.test(file))
        .sort();
      const some = files.filter((_, index) => index % Math.ceil(files.length / 3) === 0);
      return some.map((file) => ({
        title: `${name}/${file}`,
        text: readFileSync(join(corpus, name, file), "utf8"),
      }));
    });
}

const RESULTS: Record<string, string> = { unsat: "proved", sat: "false" };

test.each<Partial<Example> & { title: string; text: string }>([...EXAMPLES, ...corpusSample()])(
  "$title has the verdicts, widths and warnings of --json",
  async ({ mode = "prove", text, over = "", assume = "", widths }) => {
    const flags = [over && ["--over", over], assume && ["--assume", assume], widths && "--widths"];
    const args = [
      mode,
      "input",
      "--json",
      "-t",
      "60",
      "-j",
      "1",
      ...flags.flatMap((each) => each || []),
    ];
    const { stdout } = anywidth(args, { cwd: scratchFolder({ input: text }) });
    const printed = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const expected = printed.flatMap((each) => (each.general ? [each, each.general] : each));
    await ask(text, { mode, over, assume, widths: widths ? "1" : "" });
    const cards = await page.locator(".card").all();
    expect(await verdicts()).toEqual(expected.map(({ result }) => RESULTS[result] ?? result));
    const asOnPage = (line: string): string =>
      line.replace(/input:(\d+:\d+)/g, "line $1").replaceAll("`", "");
    for (const [
      index,
      { widths: conditions = assume ? [assume] : [], warnings = [], model = {}, failsAt },
    ] of expected.entries()) {
      const card = cards[index];
      await card.evaluate((details: HTMLDetailsElement) => details.setAttribute("open", ""));
      await card.locator(".body").waitFor();
      const notes = [
        ...conditions.map((each: string) => `Only where ${each}`),
        ...warnings.map((each: string) => `Warning ${each}`),
      ];
      expect(await card.locator(".note").allTextContents()).toEqual(notes.map(asOnPage));
      const extent = await card.locator(".extent").innerText();
      for (const inputs of expected[index].result === "unsat"
        ? (expected[index].excludes ?? [])
        : [])
        expect(extent).toContain(inputs);
      const at = /^at (.* = \d+)/.exec(extent)?.[1].split(", ") ?? [];
      const values = Object.entries(failsAt ?? model).map(([name, value]) => `${name} = ${value}`);
      // The model of a RARE rule has no widths, only values that have them.
      expect(values).toEqual(expect.arrayContaining(at.filter((each) => !each.includes("_size"))));
      expect(at).toEqual(
        expect.arrayContaining(values.filter((each) => failsAt ?? each.startsWith("width("))),
      );
    }
  },
);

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
  const { server, url, asked } = await serveFile(join(folder, "index.html"));
  onTestFinished(() => void server.close());
  const served = await browser.newPage();
  onTestFinished(() => served.close());
  await served.goto(`${url}#text=1+%3D+2`);
  await served.locator(".card.false").waitFor();
  const attempt = (target: string): Promise<string> => fetch(target).then(String, () => "refused");
  expect(await served.evaluate(attempt, `${url}page`)).toBe("refused");
  expect(await served.workers()[0].evaluate(attempt, `${url}worker`)).toBe("refused");
  expect(asked).toEqual(["/"]);
});
