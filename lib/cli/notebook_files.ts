/** Which notebooks a run uses: a workspace's own, and otherwise those that come with Tillhouse. */
import { join } from "node:path";
import { readNotebook } from "../notebook/mod.ts";
import { exists, unlessMissing } from "../workspace/files.ts";
import { PROJECT_ROOT, type Workspace } from "../workspace/workspace.ts";

export const BUILT_IN_NOTEBOOKS: string = join(PROJECT_ROOT, "notebooks");

export async function notebookPath({ notebooks }: Workspace, name: string): Promise<string> {
  const own = join(notebooks, `${name}.ipynb`);
  return await exists(own) ? own : join(BUILT_IN_NOTEBOOKS, `${name}.ipynb`);
}

/**
 * The names, as `FOLDER/NAME`, of a subfolder's notebooks: by the `order` in their `tillhouse` metadata, then by
 * name. A workspace with a front page of its own has only its own reports and models.
 */
export async function notebookNames(workspace: Workspace, folder: string): Promise<string[]> {
  const isWhole = await exists(join(workspace.notebooks, "reports", "index.ipynb"));
  const names = new Set<string>();
  for (const home of isWhole ? [workspace.notebooks] : [workspace.notebooks, BUILT_IN_NOTEBOOKS]) {
    for (const { name } of await unlessMissing(Array.fromAsync(Deno.readDir(join(home, folder)))) ?? []) {
      if (/^[^.].*\.ipynb$/.test(name)) names.add(`${folder}/${name.replace(/\.ipynb$/, "")}`);
    }
  }
  const found = [...names].sort().map(async (name) => {
    const { metadata } = await readNotebook(await notebookPath(workspace, name));
    return { name, order: (metadata.tillhouse as { order?: number } | undefined)?.order ?? 100 };
  });
  return (await Promise.all(found)).sort((left, right) => left.order - right.order).map(({ name }) => name);
}
