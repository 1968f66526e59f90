import { dirname, join } from "node:path";
import { sha256Of } from "../../ingest/landing.ts";
import { FORMAT_VERSION } from "../../lake/catalog.ts";
import { refuseAltered } from "../../lake/checksums.ts";
import type { Lake } from "../../lake/lake.ts";
import { sqliteCatalog } from "../../lake/sqlite_catalog.ts";
import { mustRun } from "../../workspace/process.ts";
import { messageOf } from "../../workspace/errors.ts";
import { exists, writeAtomically } from "../../workspace/files.ts";
import { SETTINGS_FILE } from "../../workspace/settings.ts";
import { storageOf } from "../../workspace/storage.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { postgresSettings, postgresUrl } from "../postgres/settings.ts";
import { MANIFEST, type Manifest, pack, verify } from "./archive.ts";

export const POSTGRES_DUMP = "postgres.dump";
const NAME = /^tillhouse-(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)-\w+\.tar\.gz$/;

export interface Backup {
  path: string;
  files: number;
  /** Older backups that were removed. */
  removed: string[];
  /** How the archive falls short, if it does. Then no older one was removed. */
  flaws: string[];
}

/** The lake's files never change, so those of one moment's catalog are a consistent copy, whatever runs meanwhile. */
export async function backup(workspace: Workspace, lake: Lake, run: string): Promise<Backup> {
  const folder = join(workspace.root, "data", "backups");
  const [path, stage] = [join(folder, `tillhouse-${run}.tar.gz`), join(folder, ".stage")];
  await storageOf(stage).remove(stage);
  await Deno.mkdir(stage, { recursive: true });
  try {
    for (const file of await lake.neededFiles()) {
      await stageFile(file, join(stage, "data/lake", file.slice(lake.root.length)));
    }
    await lake.copyCatalog(sqliteCatalog(join(stage, "data/lake/catalog.db")));
    for (const own of [SETTINGS_FILE, "data/demo.json"]) {
      if (await exists(join(workspace.root, own))) {
        await Deno.copyFile(join(workspace.root, own), join(stage, own));
      }
    }
    const flaws: string[] = [];
    await dumpPostgres(workspace, stage).catch((error) =>
      flaws.push(`It lacks the published schema. ${messageOf(error)}`)
    );
    const tables = await Promise.all(lake.names("TABLE").map((name) => lake.table(name)));
    await refuseAltered(tables.flatMap((table) => table!.files)).catch((error) =>
      flaws.push(messageOf(error))
    );
    const manifest: Manifest = { format: FORMAT_VERSION, createdAt: new Date().toISOString(), files: {} };
    for (const { name } of await storageOf(stage).list(stage)) {
      manifest.files[name] = await sha256Of(join(stage, name));
    }
    await Deno.writeTextFile(join(stage, MANIFEST), JSON.stringify(manifest));
    await writeAtomically(path, async (draft) => {
      await pack(stage, manifest, draft);
      await verify(draft);
    });
    const removed = flaws.length > 0
      ? []
      : await removeOld(folder, path, workspace.settings.keep_backups_days);
    return { path, files: Object.keys(manifest.files).length, removed, flaws };
  } finally {
    await Deno.remove(stage, { recursive: true });
  }
}

/** A hard link where that is possible, which costs no space. */
async function stageFile(from: string, to: string): Promise<void> {
  await Deno.mkdir(dirname(to), { recursive: true });
  await Deno.link(from, to).catch(() =>
    Deno.writeFile(to, ReadableStream.from(storageOf(from).stream(from)))
  );
}

async function dumpPostgres(workspace: Workspace, stage: string): Promise<void> {
  const url = URL.parse(postgresUrl(workspace) ?? "");
  if (!url) return;
  // A command line is there for all to see, so the password goes by the environment.
  const password = url.searchParams.get("password") ?? decodeURIComponent(url.password);
  url.password = "";
  url.searchParams.delete("password");
  const { settings } = workspace;
  const [file, schema] = [
    join(stage, POSTGRES_DUMP),
    `"${postgresSettings.of(settings).schema.replaceAll('"', '""')}"`,
  ];
  const env = {
    PGCONNECT_TIMEOUT: `${Math.ceil(settings.timeout_seconds)}`,
    ...password && { PGPASSWORD: password },
  };
  const command = [
    "pg_dump",
    "--format=custom",
    "--no-password",
    `--schema=${schema}`,
    `--file=${file}`,
    `--dbname=${url}`,
  ];
  await mustRun(command, { seconds: 6 * 3600, log: join(stage, ".pg_dump.log"), env }).catch(
    async (error) => {
      await storageOf(file).remove(file);
      if (!/no matching schemas/.test(messageOf(error))) throw error; // nothing has been published yet
    },
  );
}

async function removeOld(folder: string, newest: string, days: number): Promise<string[]> {
  const old = (await storageOf(folder).list(folder)).filter(({ name }) =>
    NAME.test(name) && join(folder, name) !== newest &&
    Date.parse(name.replace(NAME, "$1-$2-$3T$4:$5:$6Z")) < Date.now() - days * 86_400_000
  );
  for (const { name } of old) await Deno.remove(join(folder, name));
  return old.map(({ name }) => name);
}
