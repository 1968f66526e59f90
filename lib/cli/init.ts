import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { SOURCES } from "../sources/list.ts";
import { exists } from "../workspace/files.ts";
import { SETTINGS_FILE } from "../workspace/settings.ts";
import { linkImports } from "./kernel_home.ts";
import { BUILT_IN_NOTEBOOKS } from "./notebook_files.ts";

export const SETTINGS_TEMPLATE: string = join(import.meta.dirname!, "settings_template.yml");

const UNTRACKED = ["/data/", "/reports/", "/.env", ".ipynb_checkpoints/"];

/** Adds to `folder` what a workspace has and it lacks. */
export async function initWorkspace(folder: string): Promise<void> {
  for (const { name } of SOURCES) {
    await Deno.mkdir(join(folder, "data", "landing", name), { recursive: true });
  }
  const filter = (path: string): boolean => !basename(path).startsWith(".");
  cpSync(BUILT_IN_NOTEBOOKS, join(folder, "notebooks"), { recursive: true, force: false, filter });
  cpSync(SETTINGS_TEMPLATE, join(folder, SETTINGS_FILE), { force: false });
  const ignored = join(folder, ".gitignore");
  if (!await exists(ignored)) await Deno.writeTextFile(ignored, `${UNTRACKED.join("\n")}\n`);
  await linkImports(folder, true);
}
