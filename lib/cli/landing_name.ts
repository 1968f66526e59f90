import { isAbsolute, relative, sep } from "node:path";
import type { Workspace } from "../workspace/workspace.ts";

/** A path as the ledger names it, or nothing if it lies outside the landing folder. */
export function landingName({ landing }: Workspace, path: string): string | undefined {
  const steps = relative(landing, path).split(sep);
  return steps[0] === ".." || isAbsolute(steps.join(sep)) ? undefined : steps.join("/");
}
