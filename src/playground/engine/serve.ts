// The engine's side of the worker. The build hands it the library, which `src/` never imports.
import type { Automation } from "../../automation/prover.ts";
import { deriverFor } from "../../export/deriver.ts";
import { messageOf } from "../../system/errors.ts";
import { Lemma } from "../../tactics/lemma.ts";
import { once } from "../../tactics/once.ts";
import type { FromEngine, ToEngine } from "../protocol.ts";
import { Engine } from "./service.ts";

const send = (message: FromEngine): void => self.postMessage(message);

/** `library` has the bundled lemmas among its values. The page sends one request at a time. */
export function serve(
  { prover, toolkit }: Pick<Automation, "prover" | "toolkit">,
  library: Readonly<Record<string, unknown>>,
): void {
  const lemmas = Object.values(library).filter((each) => each instanceof Lemma);
  let derivations = "";
  const deriver = once(() => deriverFor(lemmas, JSON.parse(derivations)));
  const engine = new Engine(
    { prover: async () => prover, derive: (lemma) => deriver()(lemma), using: [] },
    toolkit,
    { set: (milliseconds) => send({ kind: "alarm", milliseconds }) },
  );
  self.onmessage = async ({ data }: MessageEvent<ToEngine>) => {
    if ("derivations" in data) {
      derivations = data.derivations;
      return;
    }
    try {
      send({ kind: "result", value: await Reflect.apply(engine[data.method], engine, data.args) });
    } catch (error) {
      send({ kind: "failure", message: messageOf(error) });
    }
  };
}
