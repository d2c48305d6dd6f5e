/** Puts off a computation until its first use, and keeps the result. */
export function once<T>(compute: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/** Keeps a function's result for as long as its argument lives. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) {
      result = compute(key);
      results.set(key, result);
    }
    return result as V;
  };
}

/** Keeps the results of a function of two arguments, for as long as the function lives. */
export function memoizedPairs<A, B, V>(compute: (a: A, b: B) => V): (a: A, b: B) => V {
  const results = new Map<A, Map<B, V>>();
  return (a, b) => {
    const row = results.get(a) ?? new Map<B, V>();
    if (!row.has(b)) results.set(a, row.set(b, compute(a, b)));
    return row.get(b) as V;
  };
}
