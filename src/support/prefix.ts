/** The shortest start of `items` that is enough, given that all of them are and none is not. */
export function shortestPrefix<T>(items: readonly T[], isEnough: (some: T[]) => boolean): T[] {
  let [tooFew, enough] = [0, items.length];
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (isEnough(items.slice(0, middle))) enough = middle;
    else tooFew = middle;
  }
  return items.slice(0, enough);
}
