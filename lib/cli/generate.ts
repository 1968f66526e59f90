import { join } from "node:path";
import { writeDemo } from "../sources/demo/mod.ts";
import { checkOptions } from "../sources/demo/shop.ts";
import { SOURCES } from "../sources/list.ts";
import { UsageError } from "../workspace/errors.ts";
import { unlessMissing, writeAtomically } from "../workspace/files.ts";
import { demoStatePath, holdsData } from "../workspace/workspace.ts";

/** What a demo workspace stores, so that appended hours are about the same shop. */
export interface DemoState {
  seed: number;
  scale: number;
  end: string;
  /** The last hour written in full: 0 is the history, and -1 nothing yet. */
  hour: number;
}

/** Gives nothing for a workspace that is not a demo. */
export async function demoStateOf(root: string): Promise<DemoState | undefined> {
  return JSON.parse(await unlessMissing(Deno.readTextFile(demoStatePath(root))) ?? "null") ?? undefined;
}

export interface GenerateOptions {
  seed?: number;
  scale?: number;
  /** The history ends at the last UTC midnight before this. */
  asOf: Date;
  append?: boolean;
}

/** Writes the demo shop's history, or its next hour, into the landing folder of the workspace at `root`. */
export async function generate(
  root: string,
  { seed, scale, asOf, append }: GenerateOptions,
): Promise<DemoState> {
  const before = await demoStateOf(root);
  if (!before && await holdsData(root)) {
    throw new UsageError(
      `${root} holds real data, and demo rows must not mix with it. Name another --workspace.`,
    );
  }
  const hasHistory = before !== undefined && before.hour >= 0;
  if (append && !hasHistory) {
    throw new UsageError(`${root} has no demo shop to append to. Generate one without --append.`);
  }
  if (!append && hasHistory) {
    throw new UsageError(`${root} has a demo shop. Use --append for its next hour, or an empty folder.`);
  }
  if (hasHistory && ((seed ?? before.seed) !== before.seed || (scale ?? before.scale) !== before.scale)) {
    throw new UsageError(
      `The shop in ${root} has seed ${before.seed} and scale ${before.scale}; --append keeps them.`,
    );
  }
  const state = hasHistory
    ? before
    : { seed: seed ?? 1, scale: scale ?? 1, end: asOf.toISOString().slice(0, 10), hour: -1 };
  const save = (saved: DemoState): Promise<void> =>
    writeAtomically(demoStatePath(root), (draft) => Deno.writeTextFile(draft, JSON.stringify(saved)));
  const next = { ...state, hour: state.hour + 1 };
  const options = { ...next, end: new Date(next.end), landing: join(root, "data", "landing") };
  // The state marks the workspace as a demo. It is saved before any file appears, but not for a wrong call.
  checkOptions(options);
  await save(state);
  const parts = await Promise.all(SOURCES.flatMap(({ demo }) => demo ? [demo()] : []));
  await writeDemo(options, parts);
  await save(next);
  return next;
}
