import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { parseEnv } from "node:util";
import { CALLED_IN_VARIABLE, UsageError } from "./errors.ts";
import { exists, unlessMissing } from "./files.ts";
import { serverTimeout } from "./timeout.ts";
import { readSettings, type Section, type Settings, SETTINGS_FILE } from "./settings.ts";
import { isInBucket } from "./storage.ts";

/** The folder that holds `deno.json`, `lib/` and `notebooks/`. */
export const PROJECT_ROOT: string = resolve(import.meta.dirname!, "../..");

/** Where one shop keeps its files, and its settings. */
export interface Workspace {
  /** The folder of its reports and notebooks. It is `root`, unless the demo stands in. */
  home: string;
  root: string;
  landing: string;
  lake: string;
  exports: string;
  reports: string;
  /** Its own notebooks, if it has any. */
  notebooks: string;
  settings: Settings;
  /** True when no workspace was named and the default one holds no data, so the demo shop stands in. */
  isFallbackDemo: boolean;
}

/** The workspace of a call that names none: the project, or else the nearest folder with settings, or the current one. */
export function defaultHome(): string {
  const calledIn = Deno.env.get(CALLED_IN_VARIABLE);
  const start = calledIn ?? Deno.cwd();
  if (!calledIn && (start + sep).startsWith(PROJECT_ROOT + sep)) return PROJECT_ROOT;
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, SETTINGS_FILE))) return folder;
  }
  return start;
}

/** Opens the workspace in `folder`; without one, the default, or the demo while that is empty. */
export async function openWorkspace(
  folder: string | undefined,
  sections: readonly Section[],
  project: string = defaultHome(),
): Promise<Workspace> {
  const home = resolve(folder ?? project);
  if (!(await unlessMissing(Deno.stat(home)))?.isDirectory) {
    throw new UsageError(`The workspace ${home} is not a folder. Check --workspace, or create it.`);
  }
  await loadDotEnv(home);
  const own = await readSettings(home, sections);
  const isFallbackDemo = folder === undefined && !own.landing && !own.lake && !await holdsData(home);
  const root = isFallbackDemo ? join(home, "data", "demo") : home;
  const settings = isFallbackDemo ? await readSettings(root, sections) : own;
  serverTimeout.seconds = settings.timeout_seconds;
  return {
    home,
    root,
    landing: placeOf(root, settings.landing ?? "data/landing"),
    lake: placeOf(root, settings.lake ?? "data/lake"),
    exports: join(root, "data", "exports"),
    reports: join(home, "reports"),
    notebooks: join(home, "notebooks"),
    settings: await exists(demoStatePath(root)) ? { ...settings, isDemo: true } : settings,
    isFallbackDemo,
  };
}

/** The file that marks the workspace at `root` as a demo. */
export const demoStatePath = (root: string): string => join(root, "data", "demo.json");

/** A path from the settings: in S3, absolute, or from the workspace's root. */
export function placeOf(root: string, path: string): string {
  return isInBucket(path) ? path.replace(/\/+$/, "") : resolve(root, path);
}

/** The environment wins over the file. */
async function loadDotEnv(root: string): Promise<void> {
  const variables = parseEnv(await unlessMissing(Deno.readTextFile(join(root, ".env"))) ?? "");
  for (const [name, value] of Object.entries(variables)) if (!Deno.env.has(name)) Deno.env.set(name, value!);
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
