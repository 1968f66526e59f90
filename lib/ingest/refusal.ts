import { TillhouseError } from "../workspace/errors.ts";

/** Why one file cannot be loaded. The run records it and goes on with the others. */
export class Refusal extends TillhouseError {}

/** What is read at most. Beyond these a file is refused, before it can exhaust the machine. */
export const LIMITS = {
  recordBytes: 2_000_000,
  columns: 1000,
} as const;

export function checkColumnCount(count: number): void {
  if (count > LIMITS.columns) {
    throw new Refusal(
      `it has more than ${LIMITS.columns} columns, which is the limit. Export fewer columns.`,
    );
  }
}
