// A script is arbitrary code in the kernel's process. `readonly` does nothing at run time.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import * as kernel from "../../src/kernel/index.ts";
import {
  add,
  and,
  Claim,
  definitionOf,
  eq,
  exists,
  FALSE,
  forall,
  integer,
  le,
  lt,
  mul,
  normalForm,
  Proof,
  rules,
  type Sort,
  Term,
  TRUE,
  variable,
} from "../../src/kernel/index.ts";
import { length } from "../../src/language/theory/index.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { Derivations } from "./derivations.ts";
import { i, int, j, p, q, refusalOf } from "./support.ts";

test("all that the kernel hands out is frozen, to any depth", () => {
  const { proofs } = new Derivations(4, 400);
  const polynomials = [int(1), mul(add(i, int(1)), j)].map(normalForm);
  const reached = new Set<object>([...proofs, ...polynomials, kernel.primitives]);
  reached.add(definitionOf(length) as object);
  for (const { prototype } of [Term, Proof, Claim])
    reached.add(prototype).add(prototype.constructor);
  for (const object of reached) {
    for (const part of Object.values(object)) if (Object(part) === part) reached.add(part);
    if (Claim.is(object)) reached.add(object.citations);
  }
  expect(reached.size).toBeGreaterThan(1000);
  expect([...reached].filter((object) => !Object.isFrozen(object))).toEqual([]);
});

test("a step keeps the arguments that were checked", () => {
  const [literals, weights, clause, premises] = [[lt(i, i)], [1n], [p], [rules.assume(p)]];
  const [linear, propositional] = [
    rules.linear(literals, weights),
    rules.propositional(premises, p, [clause]),
  ];
  for (const list of [literals, weights, clause, premises]) list.pop();
  expect(linear.step).toMatchObject({ literals: [lt(i, i)], weights: [1n] });
  expect(propositional).toMatchObject({ step: { clauses: [[p]] }, hypotheses: [p] });
  expect(propositional.premises.length).toBe(1);
});

test("a substitution cannot show one face to the check and another to the rule", () => {
  const twoFaced = Object.assign(new Map<Term, Term>(), { get: () => FALSE });
  expect(rules.instantiate(rules.assume(p), twoFaced).conclusion).toBe(p);
});

test("constructors, subclasses, proxies and prototypes make nothing that the kernel takes", () => {
  const attempts = [
    () => new Proof(Symbol(), [], FALSE, { rule: "symmetry" }, []),
    () => new Term(Symbol(), "integer", "Int", undefined, [], "", 1n, 0),
    () => new (class extends Claim {})("claim", FALSE),
    () => rules.symmetry(new Proxy(rules.reflexivity(p), {})),
    () => rules.symmetry(Object.create(rules.reflexivity(p))),
    () => and(Object.create(p), q),
    () => kernel.unprovedClaims(Object.create(new Claim("claim", FALSE))),
  ];
  expect(attempts.map(refusalOf)).toEqual(attempts.map(() => "not-from-kernel"));
});

test("an object caught halfway through its constructor is not genuine, however fields compile", () => {
  const { outputFiles } = buildSync({
    entryPoints: [join(packageRoot, "src", "kernel", "index.ts")],
    bundle: true,
    write: false,
    globalName: "copy",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  const copy: typeof kernel = new Function(`${outputFiles[0].text}; return copy;`)();
  for (const [type, field] of [
    [copy.Term, "hash"],
    [copy.Proof, "premises"],
    [copy.Claim, "statement"],
  ] as const) {
    const caught: unknown[] = [];
    class Trap {}
    Object.defineProperty(Trap.prototype, field, {
      set() {
        caught.push(this);
      },
    });
    expect(() => Reflect.construct(type, ["claim", copy.FALSE], Trap)).toThrow(copy.KernelError);
    expect(caught.map(type.is)).toEqual([false]);
  }
});

test("terms whose hashes collide stay apart", () => {
  const byHash = new Map<number, Term>();
  const collisions: [Term, Term][] = [];
  for (let count = 0; collisions.length < 2; count++) {
    const term = variable(`v${count}`, "Int");
    const other = byHash.get(term.hash);
    if (other) collisions.push([other, term]);
    byHash.set(term.hash, term);
  }
  for (const [a, b] of collisions) {
    expect(variable(a.name, "Int")).toBe(a);
    expect(variable(b.name, "Int")).toBe(b);
    expect(le(a, i)).not.toBe(le(b, i));
    expect(refusalOf(() => rules.polynomial(a, b))).toBe("bad-certificate");
    expect(rules.polynomial(mul(a, b), mul(b, a)).conclusion).toBe(eq(mul(a, b), mul(b, a)));
  }
});

test("terms differ by sort, kind and binder, and not by a bound name", () => {
  const sorts: Sort[] = ["Bool", "Int", "Bits"];
  const namesakes = sorts.map((sort) => variable("1", sort));
  const binders = namesakes.flatMap((bound) => [forall(bound, TRUE), exists(bound, TRUE)]);
  const terms = [
    ...namesakes,
    ...binders,
    int(1),
    int(-1),
    forall(i, forall(j, le(i, j))),
    forall(j, forall(i, le(i, j))),
  ];
  expect(new Set(terms).size).toBe(terms.length);
  expect(forall(p, p)).toBe(forall(q, q));
});

test("a numeral is a bigint, a name is a string, and there are three sorts", () => {
  expect(refusalOf(() => integer(0.5 as never))).toBe("ill-sorted");
  expect(refusalOf(() => variable({} as never, "Int"))).toBe("not-a-variable");
  expect(refusalOf(() => variable("v", "Same" as never))).toBe("ill-sorted");
  expect(refusalOf(() => eq(i, p))).toBe("ill-sorted");
});
