/** Which snapshots are kept, and which files they need. */
import { storageOf } from "../workspace/storage.ts";
import { NAMESPACES } from "./catalog.ts";
import type { Lake } from "./lake.ts";

/** A reader may still be about to open a metadata file that was current a moment ago. */
const READER_GRACE_MS = 10 * 60_000;

/** Removes every file below the lake's tables that nothing refers to and that is older than `before`. */
export async function removeOrphans(lake: Lake, before: Date): Promise<{ files: number; bytes: number }> {
  const needed = new Set(await lake.neededFiles());
  const known = new Set(
    [...lake.names("TABLE"), ...lake.names("VIEW")].map((name) => name.replace(".", "/")),
  );
  const storage = storageOf(lake.root);
  const removed = { files: 0, bytes: 0 };
  for (const folder of [...NAMESPACES, "scratch"]) {
    const files = (await storage.list(`${lake.root}/${folder}`)).filter(({ name }) =>
      folder === "scratch" || /^\w+\/(data|metadata)\//.test(name)
    );
    for (const [table, own] of Map.groupBy(files, ({ name }) => `${folder}/${name.split("/")[0]}`)) {
      const pointers = own.filter(({ name }) => name.endsWith(".metadata.json")).sort((a, b) =>
        a.modifiedAt - b.modifiedAt
      );
      const wereCurrent = pointers.filter((_, at) =>
        known.has(table) && pointers[at + 1]?.modifiedAt > Date.now() - READER_GRACE_MS
      ).slice(-20);
      for (const file of own) {
        const path = `${lake.root}/${folder}/${file.name}`;
        if (needed.has(path) || wereCurrent.includes(file) || file.modifiedAt >= before.getTime()) continue;
        await storage.remove(path);
        removed.files++;
        removed.bytes += file.bytes;
      }
    }
  }
  return removed;
}
