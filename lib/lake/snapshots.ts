/** Turns Iceberg snapshots into tables, and tables into snapshots. */
import { readFiles, writeManifests } from "./manifests.ts";
import {
  currentSchema,
  currentSnapshot,
  currentSpec,
  describeTable,
  fieldsOf,
  type Snapshot,
  type TableMetadata,
} from "./metadata.ts";
import { countRows, type DataFile, EMPTY_VERSION, type Partition, type Table, without } from "./table.ts";

const VERSION = "tillhouse.version";
/** Marks a stream's snapshot, which the stream's next one replaces, so that they do not pile up. */
const TRANSIENT = "tillhouse.passing";
export const RUN = "tillhouse.run";

/** A snapshot that another program wrote has no version of ours, so it counts as a change. */
export const versionOf = (snapshot: Snapshot): string =>
  snapshot.summary[VERSION] ?? `${snapshot["snapshot-id"]}`;

/**
 * Iceberg records absolute paths. This finds a recorded file below the table's present `location`, so a
 * lake that was moved or copied reads its own files, never the original's.
 */
export function locateIn(location: string): (path: string) => string {
  const home = `/${location.split("/").slice(-2).join("/")}/`;
  return (path) => {
    const at = path.lastIndexOf(home);
    return at < 0 ? path : `${location}/${path.slice(at + home.length)}`;
  };
}

/** The table as of `snapshot`, by default the current one. */
export async function tableAt(
  name: string,
  location: string,
  metadata: TableMetadata,
  snapshot?: Snapshot,
): Promise<Table> {
  const fields = fieldsOf(currentSchema(metadata, snapshot?.["schema-id"]));
  snapshot ??= currentSnapshot(metadata);
  const [part] = currentSpec(metadata).fields;
  const column = fields.find(({ id }) => id === part?.["source-id"])?.name;
  return {
    name,
    location,
    fields,
    lastFieldId: metadata["last-column-id"],
    partition: column ? { column, by: part.transform as Partition["by"] } : undefined,
    properties: metadata.properties,
    files: snapshot ? await readFiles(snapshot["manifest-list"], locateIn(location)) : [],
    version: snapshot ? versionOf(snapshot) : EMPTY_VERSION,
  };
}

/** Writes manifests for the files of `table`, and gives the metadata that makes them current. */
export async function addSnapshot(
  base: TableMetadata,
  before: readonly DataFile[],
  table: Table,
  { run, time, isTransient }: { run: string; time: number; isTransient?: boolean },
): Promise<TableMetadata> {
  const metadata = describeTable(base, table);
  const added = without(table.files, before);
  const kept = without(table.files, added);
  const removed = without(before, table.files);
  const id = crypto.getRandomValues(new BigUint64Array(1))[0] >> 1n;
  const sequence = base["last-sequence-number"] + 1;
  const snapshot: Snapshot = {
    "snapshot-id": id,
    "parent-snapshot-id": currentSnapshot(base)?.["snapshot-id"],
    "sequence-number": sequence,
    "timestamp-ms": time,
    "manifest-list": await writeManifests(table, metadata, { id, sequence }, { kept, added, removed }),
    "schema-id": metadata["current-schema-id"],
    summary: {
      "operation": removed.length === 0 ? "append" : added.length === 0 ? "delete" : "overwrite",
      "added-records": `${countRows(added)}`,
      "deleted-records": `${countRows(removed)}`,
      "total-records": `${countRows(table.files)}`,
      "total-data-files": `${table.files.length}`,
      "total-files-size": `${table.files.reduce((bytes, file) => bytes + file.bytes, 0)}`,
      "total-delete-files": "0",
      [VERSION]: table.version,
      [RUN]: run,
      ...isTransient && { [TRANSIENT]: "true" },
    },
  };
  const replaced = isTransient && currentSnapshot(base)?.summary[TRANSIENT]
    ? base["current-snapshot-id"]
    : undefined;
  const stays = (one: { "snapshot-id": bigint }): boolean => one["snapshot-id"] !== replaced;
  return {
    ...metadata,
    "last-sequence-number": sequence,
    "last-updated-ms": time,
    snapshots: [...base.snapshots.filter(stays), snapshot],
    "current-snapshot-id": id,
    "snapshot-log": [...base["snapshot-log"].filter(stays), { "snapshot-id": id, "timestamp-ms": time }],
    refs: { ...base.refs, main: { "snapshot-id": id, type: "branch" } },
  };
}

/** Keeps the snapshot that was current at `time`, all later ones, and those that a tag or a branch names. */
export function withoutSnapshotsBefore(metadata: TableMetadata, time: number): TableMetadata {
  const named = Object.values(metadata.refs).map((ref) => ref["snapshot-id"]);
  const snapshots = metadata.snapshots.filter((snapshot, at, all) =>
    named.includes(snapshot["snapshot-id"]) || (all[at + 1]?.["timestamp-ms"] ?? Infinity) > time
  );
  const kept = new Set(snapshots.map((snapshot) => snapshot["snapshot-id"]));
  return {
    ...metadata,
    snapshots,
    "snapshot-log": metadata["snapshot-log"].filter((entry) => kept.has(entry["snapshot-id"])),
  };
}
