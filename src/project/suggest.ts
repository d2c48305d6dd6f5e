import { closest, distance } from "fastest-levenshtein";

/** The end of a message about an unknown name. Empty if no known name is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  const nearest = known.length > 0 ? closest(name, known) : undefined;
  const isNear = nearest !== undefined && distance(name, nearest) <= Math.max(2, name.length / 3);
  return isNear ? `. Did you mean ${nearest}?` : "";
}
