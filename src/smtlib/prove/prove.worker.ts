import { loadLibrary } from "../../project/load.ts";
import { serveProblems } from "./worker.ts";

serveProblems(async () => (await loadLibrary()).prover);
