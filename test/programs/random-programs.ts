// Random programs, each as text and as a plain JavaScript function. The two share no code with the engine.
import { Random } from "../../src/language/evaluate/index.ts";

export type Env = Record<string, bigint | boolean>;
/** Text, and what it does. */
type Code<T> = readonly [string, (env: Env) => T];
export type Sample = { text: string; run: (n: bigint, x: bigint, y: bigint, k: bigint) => Env };

const wrap = (env: Env, value: bigint) => BigInt.asUintN(Number(env.n), value);

class Writer {
  names = 0;
  constructor(
    readonly random: Random,
    readonly earlier?: Sample,
  ) {}

  pick<T>(...makers: (() => T)[]): T {
    return makers[this.random.below(makers.length)]();
  }

  variable(scope: string[], kind: string): Code<bigint> {
    const name = this.pick(
      ...scope.filter((each) => kind.includes(each[0])).map((each) => () => each),
    );
    return [name, (env) => env[name] as bigint];
  }

  vector(scope: string[], depth = 2): Code<bigint> {
    if (depth === 0) return this.variable(scope, "xyrv");
    const [[a, f], [b, g]] = [this.vector(scope, depth - 1), this.vector(scope, 0)];
    const [[i, index], [t, test]] = [this.integer(scope), this.test(scope)];
    return this.pick<Code<bigint>>(
      () => [`(${a} + ${b})`, (env) => wrap(env, f(env) + g(env))],
      () => [`(${a} ^ ~${b})`, (env) => wrap(env, f(env) ^ ~g(env))],
      () => [`(${a} * 3 - 1)`, (env) => wrap(env, f(env) * 3n - 1n)],
      () => [`(${a} >> 1)`, (env) => f(env) >> 1n],
      () => [`(if ${t} then ${a} else ${b})`, (env) => (test(env) ? f(env) : g(env))],
      () => {
        const { earlier } = this;
        if (!earlier) return [a, f];
        const call = (env: Env) => earlier.run(env.n as bigint, f(env), g(env), index(env) % 3n);
        const remainder = `(if ${i} < 0 then -(-(${i}) % 3) else (${i}) % 3)`;
        return [`first(${a}, ${b}, ${remainder}).r`, (env) => call(env).r as bigint];
      },
    );
  }

  integer(scope: string[]): Code<bigint> {
    const [[a, f], [v, g]] = [this.variable(scope, "kcijn"), this.variable(scope, "xyrv")];
    return this.pick<Code<bigint>>(
      () => [a, f],
      () => ["2", () => 2n],
      () => [`${a} - 1`, (env) => f(env) - 1n],
      () => [`${a} + to_int(${v}) % 2`, (env) => f(env) + (g(env) % 2n)],
    );
  }

  test(scope: string[]): Code<boolean> {
    const [[a, f], [b, g], [i, index]] = [
      this.vector(scope, 0),
      this.vector(scope, 0),
      this.integer(scope),
    ];
    return this.pick<Code<boolean>>(
      () => [`${a} <u ${b}`, (env) => f(env) < g(env)],
      () => [`${a}[${i}]`, (env) => index(env) >= 0n && ((f(env) >> index(env)) & 1n) === 1n],
      () => ["not p", (env) => !env.p],
      () => [`(exists (b : bool), b /\\ ${a} = ${b})`, (env) => f(env) === g(env)],
    );
  }

  block(outer: string[], depth: number): Code<void> {
    const scope = [...outer];
    const statements = Array.from({ length: 1 + this.random.below(3) }, () =>
      this.statement(scope, depth),
    );
    const run = (env: Env) => {
      for (const [, each] of statements) each(env);
    };
    return [statements.map(([text]) => text).join("\n"), run];
  }

  statement(scope: string[], depth: number): Code<void> {
    const [[v], [a, f], [i, index], [t, test]] = [
      this.variable(scope, "rv"),
      this.vector(scope),
      this.integer(scope),
      this.test(scope),
    ];
    const set = (values: (env: Env) => Env) => (env: Env) => void Object.assign(env, values(env));
    const simple: (() => Code<void>)[] = [
      () => [
        `${v}, c, p := ${a}, ${i}, ${t};`,
        set((env) => ({ [v]: f(env), c: index(env), p: test(env) })),
      ],
      () => [
        `${v}[${i}] := ${t};`,
        set((env) => {
          const [old, bit] = [
            env[v] as bigint,
            index(env) < 0n || index(env) >= (env.n as bigint) ? 0n : 1n << index(env),
          ];
          return { [v]: test(env) ? old | bit : old & ~bit };
        }),
      ],
      () => {
        const name = `v${scope.length}`;
        scope.push(name);
        return [`var ${name} : bv n := ${a};`, set((env) => ({ [name]: f(env) }))];
      },
    ];
    if (depth === 0) return this.pick(...simple);
    return this.pick<Code<void>>(
      ...simple,
      () => {
        const [[yes, first], [no, second]] = [0, 1].map(() => this.block(scope, depth - 1));
        return [
          `if ${t} { ${yes} } else { ${no} }`,
          (env) => (test(env) ? first(env) : second(env)),
        ];
      },
      () => {
        const name = `i${scope.length}`;
        const [[to, end], [body, turn]] = [
          this.integer(scope),
          this.block([...scope, name], depth - 1),
        ];
        const run = (env: Env) => {
          const [from, last] = [index(env), end(env)];
          for (let at = from; at < last; at++) turn(Object.assign(env, { [name]: at }));
        };
        return [`for ${name} in ${i} .. ${to} { ${body} }`, run];
      },
      () => {
        const name = `j${this.names++}`;
        const [body, turn] = this.block([...scope, name], depth - 1);
        const run = (env: Env) => {
          for (
            env[name] = index(env);
            (env[name] as bigint) >= 0n && test(env);
            env[name] = (env[name] as bigint) - 2n
          )
            turn(env);
        };
        const loop = `while 0 <= ${name} /\\ ${t} decreases ${name} { ${body} ${name} := ${name} - 2; }`;
        return [`var ${name} : int := ${i}; ${loop}`, run];
      },
    );
  }

  sample(name: string, depth: number): Sample {
    const [body, run] = this.block(["n", "x", "y", "k", "r", "c"], depth);
    const header = `function ${name}(x y : bv n) (k : int) returns (r : bv n) (c : int) (p : bool)`;
    return {
      text: `${header} { r, c, p := x, 0, false;\n${body} }`,
      run(n, x, y, k) {
        const env = { n, x, y, k, r: x, c: 0n, p: false };
        run(env);
        return env;
      },
    };
  }
}

/** Two functions, of which the second may call the first. `run` is the second's. */
export function randomFile(seed: number): Sample {
  const random = new Random(seed);
  const first = new Writer(random).sample("first", 1);
  const second = new Writer(random, first).sample("second", 2);
  return { ...second, text: `${first.text}\n${second.text}` };
}
