/** Lists the files that still hold a person, and that are not Tillhouse's to change. */
import { join } from "node:path";
import type { Store } from "../../engine/store.ts";
import { type Delivery, hasRows, readDeliveries } from "../../ingest/deliveries.ts";
import { listLanding } from "../../ingest/landing.ts";
import { fileOfStream } from "../../ingest/streams.ts";
import { NAMESPACES } from "../../lake/catalog.ts";
import { SOURCES } from "../../sources/list.ts";
import { unlessMissing } from "../../workspace/files.ts";
import { isInBucket, storageOf } from "../../workspace/storage.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { holdsAny } from "./file_search.ts";
import type { Person } from "./find.ts";

export interface Leftovers {
  landing: string[];
  backups: string[];
  /** The tables that stayed in `data/lake` when the lake moved. */
  formerLake: string[];
  /** Those with saved outputs. */
  notebooks: string[];
}

const timeOf = (timestamp: string): number => Date.parse(`${timestamp}Z`);

export async function leftoversOf(store: Store, workspace: Workspace, person: Person): Promise<Leftovers> {
  const { sightings, erasedAt, known } = person;
  const deliveries = await readDeliveries(store);
  const seenIn = new Set(sightings.map(({ delivery }) => delivery));
  // Once they are erased, bronze knows only which deliveries held someone who was.
  const holding = deliveries.filter(({ delivery, layout }) =>
    seenIn.has(delivery) || (erasedAt !== undefined && layout?.hasErased)
  );
  const needles = known.map((one) => one.toLowerCase());
  const addresses = needles.filter((one) => one.includes("@"));

  const landing: string[] = [];
  const byFile = Map.groupBy(deliveries, ({ file }) => fileOfStream(file));
  for (const { name, path, stamp } of await listLanding(workspace, SOURCES)) {
    const present = (byFile.get(name) ?? []).filter((one) => one.stamp === stamp);
    const isInBronze = present.some((one) => hasRows(one) && one.file === name);
    const isHolding = present.some((one) => holding.includes(one)) ||
      (!isInBronze && await holdsAny(store, path, addresses.length > 0 ? addresses : needles));
    if (isHolding) landing.push(path);
  }

  const notebooks: string[] = [];
  for (const { name } of await storageOf(workspace.notebooks).list(workspace.notebooks)) {
    const path = join(workspace.notebooks, name);
    if (await holdsAny(store, path, needles)) notebooks.push(path);
  }
  const mayHaveHeld = [...holding, ...deliveries.filter(({ status }) => status === "forgotten")];
  const backups = await backupsOf(workspace, mayHaveHeld, erasedAt);
  return { landing, backups, formerLake: await formerLakeOf(workspace), notebooks };
}

/** It names the folders of the tables, since the catalog beside them may still be in use. */
async function formerLakeOf({ root, lake }: Workspace): Promise<string[]> {
  const former = await unlessMissing(Deno.realPath(join(root, "data", "lake")));
  const present = isInBucket(lake) ? lake : await Deno.realPath(lake);
  if (!former || former === present) return [];
  const entries = await Array.fromAsync(Deno.readDir(former));
  return NAMESPACES.filter((namespace) => entries.some(({ name }) => name === namespace))
    .map((namespace) => join(root, "data", "lake", namespace));
}

/** The backups made between the first of the deliveries and the erasure, and what a restore has set aside. */
async function backupsOf(
  { root }: Workspace,
  held: readonly Delivery[],
  erasedAt?: string,
): Promise<string[]> {
  const from = held.reduce((first, { loaded_at }) => Math.min(first, timeOf(loaded_at)), Infinity);
  const to = erasedAt ? timeOf(erasedAt) : Infinity;
  const folder = join(root, "data", "backups");
  const archives = (await storageOf(folder).list(folder))
    .filter(({ modifiedAt }) => modifiedAt >= from && modifiedAt <= to)
    .map(({ name }) => join(folder, name));
  const setAside = (await Array.fromAsync(Deno.readDir(join(root, "data"))))
    .filter(({ name }) => name.startsWith("lake-before-") || name === "postgres.dump")
    .map(({ name }) => join(root, "data", name));
  return [...archives, ...setAside].sort();
}
