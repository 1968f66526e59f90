/** JSON parsers read fractions as doubles. So numbers pass through them as marked strings, and keep their digits. */
import { quoteText } from "./sql.ts";

/** Unicode sets this code aside for a program's own use. */
const MARK = "\ufdd0";

/**
 * JSON text with each number as a marked string. `greedy` is what makes a repeat never give back: Java needs
 * that to stay within its stack, and RE2 neither needs nor has it.
 */
export function withMarkedNumbers(json: string, greedy: "+" | ""): string {
  const upToNumber = String.raw`((?:"(?:[^"\\]|\\.)*${greedy}"|[^"\d-])*${greedy})([\d-][\w.+-]*)`;
  // The number added at the end keeps the last match from starting inside a string.
  const marked = `regex_replace(${json} || ' 0', ${quoteText(upToNumber)}, '\\1"${MARK}\\2"')`;
  return `regex_replace(${marked}, ' "${MARK}0"$', '')`;
}

/** A value taken from such text, as it was written; null if it is empty. */
export function unmarked(value: string): string {
  return `case when contains(${value}, '${MARK}') then regex_replace(${value}, '"${MARK}([^"]*)"|^${MARK}', '\\1')
    else nullif(${value}, '') end`;
}
