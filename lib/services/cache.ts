/** Large installs live outside the checkout, so every clone shares them. */
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { exists, unlessMissing } from "../workspace/files.ts";

export function cacheFolder(): string {
  return resolve(Deno.env.get("TILLHOUSE_CACHE") || join(homedir(), ".cache", "tillhouse"));
}

/**
 * Lets `install` fill `folder`, unless an earlier call finished doing so; other processes wait their turn.
 * A mark, not a rename, says that it is whole, because installers record the folder's own path.
 */
export async function installOnce(
  folder: string,
  install: () => Promise<void>,
  /** A file that has to be there too. A link whose target has gone counts as missing. */
  needed: string = folder,
): Promise<void> {
  await Deno.mkdir(dirname(folder), { recursive: true });
  using lock = await Deno.open(`${folder}.lock`, { create: true, write: true });
  await lock.lock(true);
  const mark = join(folder, ".installed");
  if (await exists(mark) && await exists(needed)) return;
  await unlessMissing(Deno.remove(folder, { recursive: true }));
  await Deno.mkdir(folder);
  await install();
  await Deno.writeTextFile(mark, "");
}
