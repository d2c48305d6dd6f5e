/** For a JSON field that is left out when it has nothing to list. */
export const unlessEmpty = <T>(items?: readonly T[]): readonly T[] | undefined =>
  items?.length ? items : undefined;
