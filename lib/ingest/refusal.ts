import { TillhouseError } from "../workspace/errors.ts";

/** Why one file cannot be loaded. The run records it and goes on with the others. */
export class Refusal extends TillhouseError {}

/** What is read at most. Beyond these a file is refused, before it can exhaust the machine. */
export const LIMITS = {
  recordBytes: 2_000_000,
  columns: 1000,
  nesting: 64,
  unpackedBytes: 20_000_000_000,
  /** How many times its own size a gzip file may unpack to, once past `smallBytes`. */
  packingRatio: 500,
  smallBytes: 50_000_000,
  xlsxBytes: 100_000_000,
  xlsxUnpackedBytes: 400_000_000,
} as const;

export function checkColumnCount(count: number): void {
  if (count > LIMITS.columns) {
    throw new Refusal(
      `it has more than ${LIMITS.columns} columns, which is the limit. Export fewer columns.`,
    );
  }
}

export function checkRecordLength(length: number, line: number): void {
  if (length > LIMITS.recordBytes) {
    throw new Refusal(
      `line ${line} is longer than ${LIMITS.recordBytes} characters, which is the limit. Export it without its longest values.`,
    );
  }
}

export function checkNesting(depth: number, line: number): void {
  if (depth > LIMITS.nesting) {
    throw new Refusal(
      `line ${line} is nested more than ${LIMITS.nesting} levels deep, which is the limit. Export flatter records.`,
    );
  }
}

/** A refusal of a file that is not what its first bytes promise. `detail` may be a library's message. */
export function damaged(format: string, detail: string): Refusal {
  const cause = detail.split("\n")[0].slice(0, 200);
  return new Refusal(`it is a damaged or incomplete ${format} file (${cause}). Export or copy it again.`);
}
