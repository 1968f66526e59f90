import { DuckDb } from "../engine/duckdb/duckdb.ts";
import { Store } from "../engine/store.ts";
import { Lake } from "../lake/lake.ts";
import { SOURCES } from "../sources/list.ts";
import { newRunId, parseTime } from "../workspace/time.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";

/** What the pipeline hands to a notebook. All are optional. */
export interface Parameters {
  /** The workspace folder. By default the project's own, or the demo while that holds no data. */
  workspace?: string;
  /** The ISO time that counts as now. */
  asOf?: string;
  /** Rebuild silver and gold from bronze. */
  fullRefresh?: boolean;
  /** The run that the notebook is part of. */
  run?: string;
}

/** One run's, or one notebook's, view of a workspace. It holds nothing open. */
export interface Session {
  workspace: Workspace;
  asOf: Date;
  fullRefresh: boolean;
  run: string;
}

/** The pipeline puts its parameters here too, so a notebook that just calls `open()` joins the run. */
export const PARAMETERS_VARIABLE = "TILLHOUSE_PARAMETERS";

export async function openSession(given: Parameters): Promise<Session> {
  const inherited: Parameters = given.workspace ? {} : JSON.parse(Deno.env.get(PARAMETERS_VARIABLE) ?? "{}");
  const { workspace: folder, asOf, fullRefresh = false, run } = { ...inherited, ...given };
  const workspace = await openWorkspace(folder, SOURCES.map(({ settings }) => settings));
  return {
    workspace,
    asOf: asOf === undefined ? new Date() : parseTime(asOf, workspace.settings.timezone, "--as-of"),
    fullRefresh,
    run: run ?? newRunId(),
  };
}

export function openLake({ workspace }: Session): Promise<Lake> {
  return Lake.open(workspace.lake);
}

/** Gives `work` the lake as it is now, with an engine that is closed afterwards. */
export async function withStore<T>(session: Session, work: (store: Store) => Promise<T>): Promise<T> {
  const { workspace: { settings }, asOf } = session;
  const lake = await openLake(session);
  await using duckdb = await DuckDb.open(settings);
  return await work(new Store(lake, duckdb, { settings, asOf }, duckdb));
}
