/** Runs the pipeline, or a peer, as a user would: as a process of its own. */
import { join } from "node:path";
import { DuckDb } from "../lib/engine/duckdb/duckdb.ts";
import { sql } from "../lib/engine/sql.ts";
import { runs } from "../lib/pipeline/runs.ts";
import { openSession, withStore } from "../lib/pipeline/session.ts";
import { relation } from "../lib/warehouse/graph.ts";
import { TillhouseError } from "../lib/workspace/errors.ts";
import { mustRun } from "../lib/workspace/process.ts";
import { PROJECT_ROOT } from "../lib/workspace/workspace.ts";
import { type Measure, timed } from "./measure.ts";
import type { PeerFor } from "./peers.ts";
import { BENCH_AS_OF } from "./retail_data.ts";

const factSales = relation("gold.fact_sales");

const LIMIT_SECONDS = 3600;

export interface PipelineMeasure extends Measure {
  /** From the start of the process to the commit of gold. */
  toGold: Measure;
  /** The stages, and all else. */
  parts: Measure[];
  totals: string;
}

export async function runPipeline(work: string, workspace: string): Promise<PipelineMeasure> {
  const startedAt = new Date();
  const command = [Deno.execPath(), "task", "pipeline", "--workspace", workspace, "--as-of", BENCH_AS_OF];
  const options = { seconds: LIMIT_SECONDS, log: join(workspace, "pipeline.log"), cwd: PROJECT_ROOT };
  const whole = await timed(work, () => mustRun(command, options));
  return await withStore(await openSession({ workspace }), async (store) => {
    const stages = await store.rows<{ stage: string; seconds: number; finished_at: string }>(
      sql`select * from ${runs} as runs where started_at >= ${startedAt} order by started_at`,
    );
    const rest = stages.reduce((left, { seconds }) => left - seconds, whole.seconds);
    const parts = [...stages, { stage: "start, commits and narration", seconds: rest }];
    const goldAt = Date.parse(`${stages.find(({ stage }) => stage === "gold")?.finished_at}Z`);
    const [totals] = await store.rows(
      sql`select count(*), sum(quantity), sum(net_amount) from ${factSales} as sales`,
    );
    return {
      ...whole,
      toGold: { work: "  Tillhouse, bronze to gold", seconds: (goldAt - startedAt.getTime()) / 1000 },
      parts: parts.map(({ stage, seconds }) => ({ work: `  ${stage}`, seconds, against: whole })),
      totals: Object.values(totals).join(", "),
    };
  });
}

/** Throws unless the peer reaches the `expected` totals. */
export async function runPeer(
  peerFor: PeerFor,
  size: string,
  workspace: string,
  expected?: string,
): Promise<Measure> {
  const out = await Deno.makeTempDir({ dir: workspace });
  const { name, command, env, totals } = await peerFor(join(workspace, "data", "landing", "retail"), out);
  const options = { seconds: LIMIT_SECONDS, log: join(out, "peer.log"), env, cwd: PROJECT_ROOT };
  const measure = await timed(`${name}, ${size}`, () => mustRun(command, options));
  if (totals) {
    await using duckdb = await DuckDb.open();
    const found = (await duckdb.run(totals)).getRows()[0].join(", ");
    if (found !== expected) {
      throw new TillhouseError(`${name} has the totals ${found}, and Tillhouse ${expected}.`);
    }
  }
  await Deno.remove(out, { recursive: true });
  return measure;
}
