/** Writes the metadata files of a commit. Nothing refers to them until the catalog does. */
import { mapConcurrently } from "../workspace/concurrency.ts";
import type { CatalogChange, CatalogEntry } from "./catalog.ts";
import { flushAndChecksum } from "./checksums.ts";
import { type Committed, differs } from "./committed.ts";
import { signed } from "./last_written.ts";
import { emptyMetadata, type TableMetadata, writeMetadata } from "./metadata.ts";
import { hasOwnName, locationOf, newMetadataName } from "./paths.ts";
import { addSnapshot } from "./snapshots.ts";
import type { Table, View } from "./table.ts";
import { type ViewMetadata, viewMetadata } from "./views.ts";

/** While one of a table's files waits for the disk, the checksum of another is worked out. */
const FLUSHES_AT_ONCE = 3;

/** The lake's folder, and its catalog as it was read. */
export interface Target {
  root: string;
  entries: ReadonlyMap<string, CatalogEntry>;
}

/** Each table and view as it is to be, with its `base`, which is how it was last committed, if it was. */
interface Commit {
  run: string;
  isTransient?: boolean;
  tables: readonly { table: Table; base?: Committed }[];
  views: readonly { view: View; base?: ViewMetadata }[];
}

/** Gives the changes to the catalog that publish the drafts. */
export function writeCommit(
  target: Target,
  { run, isTransient, tables, views }: Commit,
): Promise<CatalogChange[]> {
  const changed = tables.filter(({ table, base }) => !base || differs(base, table));
  const time = Math.max(
    Date.now(),
    ...changed.map(({ base }) => (base?.metadata["last-updated-ms"] ?? 0) + 1),
  );
  const snapshots = changed.map(async ({ table, base }) => {
    const files = await mapConcurrently(
      table.files,
      { limit: FLUSHES_AT_ONCE },
      async (file) => file.added ? file : await flushAndChecksum(file),
    );
    const next = await addSnapshot(
      base?.metadata ?? emptyMetadata(),
      base?.table.files ?? [],
      { ...table, files },
      { run, time, isTransient, hasSameRows: table.version === base?.table.version },
    );
    return writeTableMetadata(target, table.name, next);
  });
  // A table that has not changed still gets a new file if its present one is not named as Tillhouse's.
  const signatures = tables
    .filter((draft) =>
      !changed.includes(draft) && !hasOwnName(target.entries.get(draft.table.name)!.metadata)
    )
    .map(({ table, base }) => writeTableMetadata(target, table.name, signed(base!.metadata, table.version)));
  const versions = views.map(({ view, base }) => {
    const next = viewMetadata(view, locationOf(target.root, view.name), time, base);
    return writeEntry(target, { name: view.name, kind: "VIEW" }, next["current-version-id"], next);
  });
  return Promise.all([...snapshots, ...signatures, ...versions]);
}

export function writeTableMetadata(
  target: Target,
  name: string,
  next: TableMetadata,
): Promise<CatalogChange> {
  return writeEntry(target, { name, kind: "TABLE" }, next["last-sequence-number"], next);
}

async function writeEntry(
  { root, entries }: Target,
  { name, kind }: Pick<CatalogEntry, "name" | "kind">,
  number: number,
  content: object,
): Promise<CatalogChange> {
  const metadata = `${locationOf(root, name)}/metadata/${newMetadataName(number)}`;
  await writeMetadata(metadata, content);
  return { name, kind, metadata, from: entries.get(name)?.metadata };
}
