import { expect, test } from "vitest";
import { apply, assumed, fail, intro, tauto, theorem } from "../../anywidth.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";
import { excerptOf } from "../../src/runtime/export/certificate/write.ts";
import { deriverFor } from "../../src/runtime/export/derivations.ts";

const GENERAL = "forall (p q : bool), p /\\ q -> p";
const SPECIAL = "forall (x : bv n), x = 0 /\\ x = 1 -> x = 0";

function recorded() {
  const general = theorem("general", GENERAL, tauto());
  const special = theorem("special", SPECIAL, intro(), apply(general.at({ q: "x = 1" })), tauto());
  for (const lemma of [general, special]) expect(lemma.run()).toBeUndefined();
  const excerpts = { general: excerptOf(general.claim), special: excerptOf(special.claim) };
  return { version: 1, digest: "", excerpts };
}

test("a record proves a lemma without its script, and leaves what it cites to be checked", () => {
  const library = [
    theorem("general", GENERAL, fail("ran")),
    theorem("special", SPECIAL, fail("ran")),
  ];
  const derive = deriverFor(library, recorded());
  derive(library[1]);
  expect(unprovedClaims(library[1].claim)).toEqual([library[0].claim]);
  derive(library[0]);
  expect(unprovedClaims(library[1].claim)).toEqual([]);
});

test("a record of another statement proves nothing", () => {
  const changed = theorem("general", "forall (p q : bool), p \\/ q -> p", tauto());
  deriverFor([changed], recorded())(changed);
  expect(changed.claim.proof).toBeUndefined();
});

test("after a damaged record, the script runs", () => {
  const [stored, lemma] = [recorded(), theorem("general", GENERAL, tauto())];
  stored.excerpts.general = stored.excerpts.general.slice(0, 60);
  deriverFor([lemma], stored)(lemma);
  expect(unprovedClaims(lemma.claim)).toEqual([]);
});

test("a user's rule with a bundled name stays assumed", () => {
  const own = assumed("general", GENERAL);
  deriverFor([theorem("general", GENERAL, tauto())], recorded())(own);
  expect(own.claim.proof).toBeUndefined();
});
