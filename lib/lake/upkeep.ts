/** Removes the files that no kept snapshot needs. */
import { mapConcurrently } from "../workspace/concurrency.ts";
import { storageOf } from "../workspace/storage.ts";
import type { Lake } from "./lake.ts";

/** A reader may still be about to open a metadata file that was current a moment ago. */
const READER_GRACE_MS = 10 * 60_000;

const REMOVALS_AT_ONCE = 8;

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
    await mapConcurrently(orphans, { limit: REMOVALS_AT_ONCE }, ({ path }) => storageOf(path).remove(path));
    removed.files += orphans.length;
    removed.bytes += orphans.reduce((sum, { bytes }) => sum + bytes, 0);
  }
  return removed;
}
