import { closest, distance } from "fastest-levenshtein";

/** A sentence that offers the known name nearest to a mistyped one, or lists them when none is near. */
export function suggest(typed: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const nearest = closest(typed, known);
  return distance(typed, nearest) <= Math.max(2, typed.length / 3)
    ? `Did you mean ${nearest}?`
    : `Expected one of: ${known.join(", ")}.`;
}
