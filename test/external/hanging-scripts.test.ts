import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";

test.each([
  "check",
  "lock",
  "audit --json",
  "export --certificate out",
  "prove -e true --using proofs",
  "simplify -e x --rules proofs",
])("%s gives a script that hangs as it loads the time of its --timeout", (command) => {
  const cwd = scratchFolder({ "proofs/a.ts": "for (;;);" });
  expect(anywidth([...command.split(" "), "--timeout", "1"], { cwd })).toMatchObject({
    status: 2,
    stderr: "error: proofs/a.ts: while it was imported, it did not finish in 3 s\n",
  });
});
