// `prove -` with a client that waits for each reply.
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { Splitter } from "../../src/formats/smtlib/splitter.ts";
import { converse } from "../../src/tools/prove/dialogue.ts";
import { anywidth, scratchFolder, startAnywidth } from "../support/command.ts";
import { bundledWorker } from "../support/workers.ts";

const worker = bundledWorker(new URL("./unruly.worker.ts", import.meta.url));
const HEAD = "(declare-const k Int)(declare-const x (_ BitVec k))";

function client(options: readonly string[] = [], cwd = scratchFolder()) {
  const child = startAnywidth(["prove", "-", ...options], cwd);
  const lines = createInterface(child.stdout as Readable)[Symbol.asyncIterator]();
  const ending = Promise.all([text(child.stderr as Readable), once(child, "close")]);
  return {
    /** No line end follows the command. The reply is undefined if the solver has ended. */
    async ask(command: string): Promise<string | undefined> {
      child.stdin?.write(command);
      return (await lines.next()).value;
    },
    ended: ending.then(([stderr, [status]]) => ({ stderr, status })),
  };
}

const EXCHANGE = [
  ["(set-option :print-success true)", "success"],
  ["(set-option :produce-models true)", "success"],
  ["(set-option :produce-proofs true)", "unsupported"],
  ["(get-info :name)", '(:name "anywidth")'],
  ["(get-info :version)", `(:version "${manifest.version}")`],
  ["(get-info :error-behavior)", "(:error-behavior continued-execution)"],
  ["(get-info :authors)", "unsupported"],
  ["(declare-const k Int)", "success"],
  ["(declare-const x (_ BitVec k))", "success"],
  ["(push 1)", "success"],
  ["\n(assert (distinct (bvadd x x) #b0))", "success"],
  ["(check-sat)", "unsat"],
  ["(get-info :reason-unknown)", '(error "the last check-sat did not answer unknown")'],
  ["(pop 1)", "success"],
  // A command that fails leaves nothing behind, not even the name that it gave first.
  ["\n(assert (and (! false :named n) oops))", '(error "<stdin>:3:33: unknown symbol oops")'],
  ["(declare-const n Bool)", "success"],
  ["\n(assert #z)", '(error "<stdin>:4:9: #z is neither a symbol nor a literal")'],
  ["\n)\n", '(error "<stdin>:5:1: this ) closes nothing")'],
  ["(set-option :print-success 1)", '(error "<stdin>:6:1: :print-success wants true or false")'],
  ["(assert (= x #b10))", "success"],
  ["(check-sat)", "sat"],
  ["\n(get-value (oops))", '(error "<stdin>:7:13: unknown symbol oops")'],
  ["(get-value (x))", "((x #b10))"],
  ['(echo "é ) ""q"" ;")', '"é ) ""q"" ;"'],
  ['\n("exit")', '(error "<stdin>:8:2: expected the name of a command")'],
  ['(set-option :regular-output-channel "stdout")', "success"],
  ["(reset)", "success"],
  ["(exit)", "success"],
];

test("each command gets one reply before the next is sent", async () => {
  const cwd = scratchFolder();
  const { ask, ended } = client(["--certificate", "out.cert"], cwd);
  for (const [command, reply] of EXCHANGE) expect(await ask(command), command).toBe(reply);
  const { stderr, status } = await ended;
  expect(stderr).toContain("; proved where k = 1 (<stdin>:2:");
  expect(status).toBe(2);
  expect(anywidth(["verify", "out.cert"], { cwd }).status).toBe(0);
});

test("a whole script that asks for success gets the same replies", () => {
  const input = EXCHANGE.map(([command]) => command).join("");
  const replies = EXCHANGE.map(([, reply]) => `${reply}\n`).join("");
  expect(anywidth(["prove", "-"], { input }).stdout).toBe(replies);
});

test("without :print-success, checks are answered at once and an error ends it all", async () => {
  const { ask, ended } = client();
  expect(await ask(`${HEAD}(assert (= x #b10))(check-sat)`)).toBe("sat");
  expect(await ask("(get-info :error-behavior)")).toBe("(:error-behavior immediate-exit)");
  expect(await ask("\n(assert oops)(check-sat)")).toBeUndefined();
  const stderr = "; k = 2, x = #b10\nerror: <stdin>:2:9: unknown symbol oops\n";
  expect(await ended).toEqual({ stderr, status: 2 });
});

test("a new worker takes up the dialogue where a lost one left it", async () => {
  const commands = [
    ...["(declare-const hang Bool)", "(declare-const p Bool)", "(assert p)"],
    ...["(check-sat-assuming (hang (not hang)))", "(get-info :reason-unknown)"],
    ...["(check-sat)", "(get-value (p))"],
  ];
  const replies: string[] = [];
  const audience = { onReply: (reply: string) => replies.push(reply), onAnswer: () => {} };
  await converse("client", commands, { timeout: 0.5, using: [], worker }, audience);
  expect(replies).toEqual(["unknown", "(:reason-unknown timeout)", "sat", "((p true))"]);
});

test("commands end at the same places however the bytes arrive", () => {
  const pieces = ['; (\r(a "é)"";" |)"|)', " (b ; )\n (c))", " stray )", "\n(d)", " (e"];
  const bytes = Buffer.from(pieces.join(""));
  for (let size = 1; size <= bytes.length; size++) {
    const splitter = new Splitter();
    const found: Uint8Array[][] = [];
    for (let at = 0; at < bytes.length; at += size) {
      found.push(...splitter.add(bytes.subarray(at, at + size)));
    }
    expect([...found, splitter.rest()].map((parts) => `${Buffer.concat(parts)}`)).toEqual(pieces);
  }
});
