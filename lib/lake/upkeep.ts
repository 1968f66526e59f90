/** Removes the files that no kept snapshot needs. */
import { storageOf } from "../workspace/storage.ts";
import type { Lake } from "./lake.ts";

/** A reader may still be about to open a metadata file that was current a moment ago. */
const READER_GRACE_MS = 10 * 60_000;

/** Removes every file of Tillhouse's that nothing refers to and that is older than `before`. */
export async function removeOrphans(
  lake: Lake,
  before: Date,
  { sparesReaders = true }: { sparesReaders?: boolean } = {},
): Promise<{ files: number; bytes: number }> {
  const needed = new Set(await lake.neededFiles());
  const removed = { files: 0, bytes: 0 };
  for (const { isInUse, files } of await lake.ownFolders()) {
    const pointers = files.filter(({ name }) => name.endsWith(".metadata.json"));
    const wereCurrent = pointers.filter((_, at) =>
      sparesReaders && isInUse && pointers[at + 1]?.modifiedAt > Date.now() - READER_GRACE_MS
    ).slice(-20);
    const orphans = files.filter((file) =>
      !needed.has(file.path) && !wereCurrent.includes(file) && file.modifiedAt < before.getTime()
    );
    await Promise.all(orphans.map(({ path }) => storageOf(path).remove(path)));
    removed.files += orphans.length;
    removed.bytes += orphans.reduce((sum, { bytes }) => sum + bytes, 0);
  }
  return removed;
}
