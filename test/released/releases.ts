// The releases whose promises are recorded. Each folder has what record.ts wrote, and a user's project.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Release {
  readonly name: string;
  readonly commit: string;
  readonly folder: string;
  /** The arguments of each command whose JSON is recorded. None writes a file. */
  readonly runs: Readonly<Record<string, readonly string[]>>;
}

const HERE = fileURLToPath(new URL(".", import.meta.url));

const FIRST_RUNS = {
  check: ["--locked", "--allow-assumed", "--no-cache", "--jobs", "1"],
  verify: ["--allow-assumed", "proofs.cert"],
  prove: [
    "--jobs=1",
    ...["-e", "forall (clz : bv n), clz + 0 = clz"],
    ...["-e", "forall (abs : bv 1), abs = 0"],
    ...["-e", "x +"],
  ],
  eval: ["--width", "4", "popcount + 1", "popcount=7"],
  search: ["--name", "add_comm"],
  audit: ["abs_cases", "--no-cache", "--jobs", "1"],
};

const RULES = ["below.smt2", "flags.opt", "function.txt", "pair.ll", "twice.rare"];
const PATIENT = ["--jobs=1", "--timeout=60"];

const SECOND_RUNS = {
  ...FIRST_RUNS,
  prove: [...PATIENT, "-e", "x +", ...RULES.map((name) => `rules/${name}`)],
  condition: [...PATIENT, "--over", "var", "-e", "forall (for var : bv n), for & var = for"],
  simplify: [...PATIENT, "--steps", "--assume", "for & var = 0", "-e", "(for | var) - var"],
  eval: ["--width", "4", "function + while", "function=7", "while=1"],
  audit: ["keywords_as_operators", "--no-cache", "--jobs", "1"],
};

export const RELEASES: readonly Release[] = [
  { name: "first", commit: "aced997", folder: HERE, runs: FIRST_RUNS },
  { name: "second", commit: "6955522", folder: join(HERE, "second"), runs: SECOND_RUNS },
];

export const projectOf = ({ folder }: Release): string => join(folder, "project");
