import { basename, dirname, join } from "node:path";

/** Gives `undefined` in place of a "not found" error. */
export async function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Whether a file or folder exists. */
export async function exists(path: string): Promise<boolean> {
  return await unlessMissing(Deno.stat(path)) !== undefined;
}

/** Lets `write` fill a hidden file beside `path`, then renames it, so readers never see half a file. */
export async function writeAtomically(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  await Deno.mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${basename(path)}.${crypto.randomUUID()}.tmp`);
  try {
    await write(draft);
    await Deno.rename(draft, path);
  } finally {
    await unlessMissing(Deno.remove(draft));
  }
}
