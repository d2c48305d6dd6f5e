// How long an author waits: for the goal after an edit, and for `check --watch` after a save.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { builtFile, packageRoot } from "../src/runtime/system/layout.ts";
import { Editor } from "../test/support/editor.ts";
import type { Row, Workplace } from "./row.ts";

const BIN = builtFile(join(packageRoot, "src", "tools", "cli", "bin.ts"));
const FILE = "script.ts";
const [USUAL, LARGE] = [50, 500];
const [EDITS, SAMPLES, LARGE_EDITS, SAVES] = [1000, 10, 20, 15];
/** An author pauses now and then, and the whole file gets its verdicts. */
const EDITS_PER_PAUSE = 20;
const EDITS_PER_DEFINITION = 250;

/** Each is a statement about the variable `x`, and a script whose last step does real work. */
const KINDS: readonly ((x: string) => readonly [string, string])[] = [
  (x) => [`forall (${x} y : bv n), ${x} & y <=u ${x} | y`, "auto()"],
  (x) => [`forall (${x} y : bv n), (${x} + y) * (${x} - y) = ${x} * ${x} - y * y`, "ring()"],
  (x) => [
    `forall (${x} y : bv n), ${x} <=u y -> average(${x}, y) <=u y`,
    'intro("le"), auto(average)',
  ],
  (x) => [
    `forall (${x} : bv n), ${x} != ~0 <-> exists (y : bv n), ${x} <u y`,
    `split([intro("h"), witness("${x} + 1"), carry()], arith())`,
  ],
  (x) => [
    `forall (${x} t : bv n), t <u ~0 << ${x} <-> exists (y : bv n), y << ${x} >u t`,
    "auto()",
  ],
];

/** A script, and edits to it. Each gives one statement a variable that no other has had. */
class Draft {
  readonly #variables: string[];
  #parameter = "a";
  #edits = 0;

  constructor(size: number) {
    this.#variables = Array.from({ length: size }, (_, index) => `x${index}`);
  }

  get text(): string {
    const a = this.#parameter;
    const theorems = this.#variables.map((x, index) => {
      const [statement, proof] = KINDS[index % KINDS.length](x);
      return `export const t${index} = theorem(\n  "t${index}",\n  prop\`${statement}\`,\n  ${proof}, // ${index}.\n);`;
    });
    return [
      'import { arith, auto, carry, define, intro, prop, ring, split, theorem, witness } from "anywidth";',
      `const average = define\`average(${a} b : bv n) : bv n = (${a} & b) + ((${a} ^ b) >> 1)\`;`,
      ...theorems,
    ].join("\n\n");
  }

  /** Gives the text that follows the last step of the edited theorem. */
  edit(): string {
    const index = (++this.#edits * 7) % this.#variables.length;
    this.#variables[index] = `v${this.#edits}`;
    if (this.#edits % EDITS_PER_DEFINITION === 0) this.#parameter = `a${this.#edits}`;
    return `, // ${index}.`;
  }
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const rank = (times: readonly number[], share: number): number =>
  times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];

/** A thread that runs this collects its garbage, and says what is left. */
const PROBE = 'gc(); gc(); console.error("heap", process.memoryUsage().heapUsed);';
const PROBED_SERVER = [
  "--expose-gc",
  "--import",
  `data:text/javascript,process.on("SIGUSR2", () => { ${PROBE} })`,
  BIN,
];

interface Memory {
  readonly live: number;
  readonly resident: number;
}

class Author {
  readonly goalTimes: number[] = [];
  readonly verdictTimes: number[] = [];
  readonly editor: Editor;
  readonly #draft: Draft;

  constructor(folder: string, size: number) {
    this.editor = new Editor(PROBED_SERVER, folder);
    this.#draft = new Draft(size);
  }

  /** The time until every theorem is proved, from the server's start. */
  async open(): Promise<number> {
    const time = await timed(async () => {
      (await this.editor.start()).type(FILE, this.#draft.text);
      await this.#verdicts();
    });
    await this.editor.goals(FILE, ", // 0.");
    return time;
  }

  async edit(count: number, editsPerPause: number): Promise<void> {
    for (let done = 1; done <= count; done++) {
      const [place, text] = [this.#draft.edit(), this.#draft.text];
      const time = await timed(async () => {
        this.editor.type(FILE, text);
        const goals = await this.editor.goals(FILE, place);
        if (goals?.after?.length !== 0)
          throw new Error(`the step did not close its goal: ${goals?.note}`);
      });
      this.goalTimes.push(time);
      if (done % editsPerPause === 0)
        this.verdictTimes.push(time + (await timed(() => this.#verdicts())));
    }
  }

  /** In MiB: what the three working threads hold after a collection, and the whole process. */
  async memory(): Promise<Memory> {
    const { editor } = this;
    const resident =
      Number(execFileSync("ps", ["-o", "rss=", "-p", String(editor.server.pid)])) / 1024;
    editor.log = "";
    editor.type(
      "probe.ts",
      `import { theorem } from "anywidth";\n${PROBE}\ntheorem("probe", "true");`,
    );
    await Promise.all([editor.goals("probe.ts", '"probe"'), editor.statuses("probe.ts")]);
    editor.close("probe.ts");
    editor.server.kill("SIGUSR2");
    const heaps = (): number[] =>
      [...editor.log.matchAll(/heap (\d+)\n/g)].map(([, bytes]) => Number(bytes));
    while (heaps().length < 3) await once(editor.server.stderr, "data");
    return {
      live:
        heaps()
          .slice(-3)
          .reduce((sum, bytes) => sum + bytes) /
        2 ** 20,
      resident,
    };
  }

  async #verdicts(): Promise<void> {
    const statuses = Object.values(await this.editor.statuses(FILE));
    if (statuses.length > 0 && statuses.every((status) => status === "proved")) return;
    throw new Error(`not all is proved: ${(await this.editor.marks(FILE))[0]?.message}`);
  }
}

async function withAuthor<T>(
  folder: string,
  size: number,
  work: (author: Author) => Promise<T>,
): Promise<T> {
  const author = new Author(folder, size);
  try {
    return await work(author);
  } finally {
    author.editor.server.kill();
  }
}

export async function editing({ folder }: Workplace): Promise<Row[]> {
  const sample = async (author: Author) => {
    const open = await author.open();
    await author.edit(LARGE_EDITS, 1);
    const [goal, verdict] = [author.goalTimes, author.verdictTimes].map((times) =>
      rank(times, 0.5),
    );
    return { open, goal, verdict, ...(await author.memory()) };
  };
  const { usual, times, early, late } = await withAuthor(folder, USUAL, async (author) => {
    const usual = await sample(author);
    const samples: Memory[] = [];
    while (samples.length < SAMPLES) {
      const due = ((samples.length + 1) * EDITS) / SAMPLES;
      await author.edit(due - author.goalTimes.length, EDITS_PER_PAUSE);
      samples.push(await author.memory());
    }
    // Terms are given back in batches, so one sample may fall anywhere on a saw's tooth.
    const [early, late] = [samples.slice(1, SAMPLES / 2), samples.slice(1 - SAMPLES / 2)].map(
      (part) => ({
        live: Math.min(...part.map(({ live }) => live)),
        resident: Math.max(...part.map(({ resident }) => resident)),
      }),
    );
    return { usual, times: author.goalTimes, early, late };
  });
  const large = await withAuthor(folder, LARGE, sample);
  const [middle, most, worst] = [0.5, 0.99, 1].map((share) => rank(times, share).toFixed(0));
  const mebibytes = ({ live, resident }: Memory): string =>
    `${live.toFixed(0)} (${resident.toFixed(0)})`;
  const growth = (work: string, figure: keyof typeof usual, unit: string): Row => ({
    work: `${LARGE} theorems against ${USUAL}: ${work}`,
    target: `${LARGE / USUAL} times`,
    measured: `${(large[figure] / usual[figure]).toFixed(1)} times (${usual[figure].toFixed(0)}, ${large[figure].toFixed(0)} ${unit})`,
    isMet: large[figure] / usual[figure] <= LARGE / USUAL,
  });
  return [
    {
      work: `from an edit to the goal, ${USUAL} theorems, ${EDITS} edits`,
      target: "300 ms",
      measured: `median ${middle} ms, 99% within ${most} ms, worst ${worst} ms`,
      isMet: rank(times, 0.99) <= 300,
    },
    {
      work: `least live heap (most resident memory), first and second half of ${EDITS} edits`,
      target: "10% more",
      measured: `${mebibytes(early)} and ${mebibytes(late)} MiB`,
      isMet: late.live <= 1.1 * early.live,
    },
    growth("from the start to all verdicts", "open", "ms"),
    growth("from an edit to the goal", "goal", "ms"),
    growth("from an edit to all verdicts", "verdict", "ms"),
    growth("resident memory", "resident", "MiB"),
  ];
}

export async function watching({ folder }: Workplace): Promise<Row[]> {
  const draft = new Draft(USUAL);
  writeFileSync(join(folder, FILE), draft.text);
  const watcher = spawn(process.execPath, [BIN, "check", "--watch", FILE], {
    cwd: folder,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const chunks = watcher.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  const summary = async (): Promise<void> => {
    let output = "";
    while (!/ s\)\n/.test(output)) {
      const { done, value } = await chunks.next();
      if (done) throw new Error("check --watch ended");
      output += value;
    }
    if (!output.includes(`\n${USUAL + 1} proved (`))
      throw new Error(`not all is proved: ${output}`);
  };
  const times: number[] = [];
  try {
    await summary();
    while (times.length < SAVES) {
      await sleep(100);
      draft.edit();
      writeFileSync(join(folder, FILE), draft.text);
      times.push(await timed(summary));
    }
  } finally {
    watcher.kill();
  }
  const [middle, worst] = [0.5, 1].map((share) => rank(times, share) / 1000);
  const measured = `median ${middle.toFixed(2)} s, worst of ${SAVES} ${worst.toFixed(2)} s`;
  return [
    {
      work: `check --watch, from a save to the verdict, ${USUAL} theorems`,
      target: "0.5 s",
      measured,
      isMet: middle <= 0.5,
    },
  ];
}
