// The engine's side of the worker. The build hands it the library, which `src/` never imports.
import type { Automation } from "../../../proof/auto/prover.ts";
import { Lemma } from "../../../proof/tactics/lemma.ts";
import { deriverFor, type Excerpts } from "../../../runtime/export/deriver.ts";
import { messageOf } from "../../../support/thrown.ts";
import type { FromEngine, ToEngine } from "../protocol.ts";
import { Engine } from "./service.ts";

const send = (message: FromEngine): void => self.postMessage(message);

function unpack(base64: string): Promise<Excerpts> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/** `library` has the bundled lemmas among its values. The page sends one request at a time. */
export function serve(
  { prover, toolkit }: Pick<Automation, "prover" | "toolkit">,
  library: Readonly<Record<string, unknown>>,
): void {
  const lemmas = Object.values(library).filter((each) => each instanceof Lemma);
  let derive = deriverFor(lemmas);
  let loading: Promise<void> | undefined;
  const engine = new Engine(
    { prover: async () => prover, derive: (lemma) => derive(lemma), using: [] },
    toolkit,
    { set: (milliseconds) => send({ kind: "alarm", milliseconds }) },
  );
  self.onmessage = async ({ data }: MessageEvent<ToEngine>) => {
    if ("derivations" in data) {
      loading = unpack(data.derivations).then((stored) => {
        derive = deriverFor(lemmas, stored);
      });
      return;
    }
    try {
      await loading;
      send({ kind: "result", value: await Reflect.apply(engine[data.method], engine, data.args) });
    } catch (error) {
      send({ kind: "failure", message: messageOf(error) });
    }
  };
}
