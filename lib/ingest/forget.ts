import { basename } from "node:path";
import { sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { filesWith } from "../lake/bounds.ts";
import { UsageError } from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";
import { bronzeTable } from "./bronze.ts";
import { withDuplicatesMarked } from "./copies.ts";
import type { FileSource } from "./dataset.ts";
import { type Delivery, hasRows, readDeliveries, writeDeliveries } from "./deliveries.ts";

export interface Forgotten {
  /** As they were. */
  withdrawn: Delivery[];
  /** Deliveries still in bronze that have the same path or the same bytes. */
  related: Delivery[];
}

/**
 * Takes a file's last delivery, or all of them, out of bronze. The delivery stays listed as forgotten, so the
 * landing file is not loaded again. `file` is its path below the landing folder, or a unique ending of that.
 */
export async function forget(
  store: Store,
  sources: readonly FileSource[],
  file: string,
  isAll: boolean,
): Promise<Forgotten> {
  const all = await readDeliveries(store);
  const ofFile = deliveriesOf(file, all).filter(({ status }) => status !== "forgotten");
  if (ofFile.length === 0) throw new UsageError(`${file} has been forgotten already.`);
  const withdrawn = isAll ? ofFile : ofFile.slice(-1);
  for (const { source, dataset, batch } of withdrawn.filter(hasRows)) {
    const table = await bronzeTable(store.lake, { source, dataset: dataset! });
    await store.remove(
      table,
      sql`(select ${batch} as _batch)`,
      ["_batch"],
      (stored) => filesWith(stored, "_batch", [batch!]),
    );
  }
  const after = all.map((one): Delivery =>
    withdrawn.includes(one)
      ? { ...one, status: "forgotten", rows_read: 0, message: `withdrawn, with its ${one.rows_read} rows` }
      : one
  );
  await writeDeliveries(store, withDuplicatesMarked(after, sources, store.context.settings));
  const related = after.filter((one) =>
    hasRows(one) && withdrawn.some(({ file, sha256 }) => one.file === file || one.sha256 === sha256)
  );
  return { withdrawn, related };
}

function deliveriesOf(file: string, all: readonly Delivery[]): Delivery[] {
  const known = [...new Set(all.map((one) => one.file))];
  const found = known.includes(file) ? [file] : known.filter((path) => path.endsWith(`/${file}`));
  if (found.length === 1) return all.filter((one) => one.file === found[0]);
  if (found.length > 1) {
    throw new UsageError(`${file} could be ${found.slice(0, 5).join(" or ")}. Give its whole path.`);
  }
  const hint = suggest(basename(file), known.map((path) => basename(path)));
  throw new UsageError(
    `No delivery is named ${file}. ${hint.startsWith("Did") ? hint : "audit.ledger lists the files."}`,
  );
}
