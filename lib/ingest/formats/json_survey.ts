/** One pass over the bytes of JSON Lines, which counts the rows and holds them to the limits. */
import { Buffer, isUtf8 } from "node:buffer";
import { checkNesting, checkRecordLength } from "../refusal.ts";
import { BACKSLASH, CLOSE_BRACE, CR, LF, OPEN_BRACE, QUOTE, SPACE, TAB } from "./ascii.ts";

const BOM = Buffer.from("\ufeff");

/** The lines that are not blank. Gives nothing unless they are UTF-8, end alike and hold no control code. */
export async function surveyLines(chunks: AsyncIterable<Uint8Array>): Promise<number | undefined> {
  let line = 0;
  let rows = 0;
  let hasCr: boolean | undefined;
  let carry = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([carry, chunk]);
    const whole = bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
    if (!isUtf8(whole)) return undefined;
    for (let start = 0, end = 0; start < whole.length; start = end + 1) {
      end = whole.indexOf(LF, start);
      if ((whole[end - 1] === CR) !== (hasCr ??= whole[end - 1] === CR)) return undefined;
      const found = rowsOn(whole, start, hasCr ? end - 1 : end, ++line);
      if (found === undefined) return undefined;
      rows += found;
    }
    carry = bytes.subarray(whole.length);
    if (carry.subarray(0, -1).includes(CR)) return undefined;
    checkRecordLength(carry.length, line + 1);
  }
  const last = isUtf8(carry) ? rowsOn(carry, 0, carry.length, line + 1) : undefined;
  return last === undefined ? undefined : rows + last;
}

/** 1 for a line with text, 0 for a blank one, nothing for one that an engine cannot take as it is. */
function rowsOn(bytes: Uint8Array, start: number, end: number, line: number): number | undefined {
  if (bytes[start] === BOM[0] && bytes[start + 1] === BOM[1] && bytes[start + 2] === BOM[2]) {
    if (line > 1 || end === start + BOM.length) return undefined;
    start += BOM.length;
  }
  let rows = 0;
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte <= SPACE) {
      if (byte !== SPACE && byte !== TAB) return undefined;
      continue;
    }
    rows = 1;
    // Square brackets differ from curly ones in one bit.
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (isQuoted) at += byte === BACKSLASH && bytes[at + 1] > SPACE ? 1 : 0;
    else if ((byte | 32) === OPEN_BRACE) checkNesting(++depth, line);
    else if ((byte | 32) === CLOSE_BRACE) depth--;
  }
  checkRecordLength(end - start, line);
  return rows;
}
