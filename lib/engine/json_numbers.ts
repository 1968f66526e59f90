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
  const pattern = quoteText(upToNumber);
  // The number added at the end keeps the last match from starting inside a string.
  const marked = `regex_replace(${json} || ' 0', ${pattern}, '\\1"${MARK}\\2"')`;
  return `regex_replace(${marked}, ' "${MARK}0"$', '')`;
}

/** A value taken from such text, as it was written; null if it is empty. */
export function unmarked(value: string): string {
  const restored = withoutMarks(value);
  return `case when contains(${value}, '${MARK}') then ${restored}
    else nullif(${value}, '') end`;
}

/** A number that a double would respell: a final zero, many digits, an exponent, or a tiny value. */
const FRAGILE_NUMBER = String.raw`[:,\[]\s*-?(\d+\.\d+0|[\d.]{17,}|[\d.]+[eE][+-]?\d+|0\.0000\d+)\s*[,}\]]`;

/** Marks the numbers only where that makes a difference, which is seldom. */
export function exactJson(json: string, greedy: "+" | ""): string {
  const marked = withMarkedNumbers(json, greedy);
  return `case when matches(${json}, '${FRAGILE_NUMBER}') then ${marked} else ${json} end`;
}

/** The same as `unmarked` for a value whose emptiness counts, and for a JSON list of such values. */
export const withoutMarks = (value: string): string =>
  `regex_replace(${value}, '"${MARK}([^"]*)"|^${MARK}', '\\1')`;
export const listWithoutMarks = (json: string): string => `replace(${json}, '${MARK}', '')`;
