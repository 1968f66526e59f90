/** Exit codes of every task. Quarantined rows are not a failure. */
export const EXIT = { done: 0, failed: 1, usage: 2, refused: 3 } as const;

/** A problem that a user can fix. Its message names the cause and the fix, and needs no stack trace. */
export class TillhouseError extends Error {
  readonly exitCode: number = EXIT.failed;
  override name = "TillhouseError";
}

/** A wrong call or a wrong setting. */
export class UsageError extends TillhouseError {
  override readonly exitCode: number = EXIT.usage;
  override name = "UsageError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
