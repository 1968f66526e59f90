import { join, resolve } from "node:path";
import { UsageError } from "./errors.ts";
import { exists, unlessMissing } from "./files.ts";
import { readSettings, type Section, type Settings } from "./settings.ts";

/** The folder that holds `deno.json`, `lib/` and `notebooks/`. */
export const PROJECT_ROOT: string = resolve(import.meta.dirname!, "../..");

/** Where one shop keeps its files, and its settings. */
export interface Workspace {
  root: string;
  landing: string;
  lake: string;
  exports: string;
  reports: string;
  settings: Settings;
  /** True when no workspace was named and the project holds no data, so the demo shop stands in. */
  isFallbackDemo: boolean;
}

/** Opens the workspace in `folder`; without one, the project's own, or the demo while that is empty. */
export async function openWorkspace(
  folder: string | undefined,
  sections: readonly Section[],
  project: string = PROJECT_ROOT,
): Promise<Workspace> {
  const home = resolve(folder ?? project);
  if (!(await unlessMissing(Deno.stat(home)))?.isDirectory) {
    throw new UsageError(`The workspace ${home} is not a folder. Check --workspace, or create it.`);
  }
  const isFallbackDemo = folder === undefined && !await holdsData(home);
  const root = isFallbackDemo ? join(home, "data", "demo") : home;
  return {
    root,
    landing: join(root, "data", "landing"),
    lake: join(root, "data", "lake"),
    exports: join(root, "data", "exports"),
    reports: join(home, "reports"),
    settings: await readSettings(root, sections),
    isFallbackDemo,
  };
}

/** Whether the workspace at `root` has a lake or any landing file. */
export async function holdsData(root: string): Promise<boolean> {
  return await exists(join(root, "data", "lake", "catalog.db")) ||
    await holdsFile(join(root, "data", "landing"));
}

async function holdsFile(folder: string): Promise<boolean> {
  for (const entry of await unlessMissing(Array.fromAsync(Deno.readDir(folder))) ?? []) {
    if (entry.name.startsWith(".")) continue;
    if (!entry.isDirectory || await holdsFile(join(folder, entry.name))) return true;
  }
  return false;
}
