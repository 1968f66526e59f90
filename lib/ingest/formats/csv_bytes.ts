/** What each byte of a CSV file means, given the byte before it. */
import { CR, LF, QUOTE, SPACE, TAB } from "./ascii.ts";

export const DELIMITER = 1;
/** Surely neither blank nor part of a blank character. */
export const TEXT = 2;
export const QUOTING = 4;
/** White space that may be at the end of a value. */
export const PADDING = 8;
/** A NUL, or a CR without its LF. */
export const FORBIDDEN = 16;

function kindOf(before: number, byte: number, delimiter: number): number {
  const isEdge = (one: number): boolean => one === delimiter || one === QUOTE || one < SPACE;
  const isText = byte < 128 ? byte > QUOTE : byte > 0xc2 && (byte < 0xe1 || byte > 0xe3) && byte !== 0xef;
  const isPadding = (byte === SPACE && isEdge(before)) || (before === SPACE && isEdge(byte)) ||
    (byte === TAB && byte !== delimiter) || (before === 0xc2 && byte === 0xa0);
  return (byte === delimiter ? DELIMITER : isText ? TEXT : 0) | (byte === QUOTE ? QUOTING : 0) |
    (isPadding ? PADDING : 0) | (byte === 0 || (before === CR && byte !== LF) ? FORBIDDEN : 0);
}

const tables = new Map<number, Uint8Array>();

/** Those flags, at the index `before << 8 | byte`. */
export function kindsFor(delimiter: number): Uint8Array {
  if (!tables.has(delimiter)) {
    tables.set(delimiter, new Uint8Array(1 << 16).map((_, pair) => kindOf(pair >> 8, pair & 255, delimiter)));
  }
  return tables.get(delimiter)!;
}
