import { sql } from "../engine/sql.ts";
import { deliveries } from "../ingest/deliveries.ts";
import { quarantined } from "../model/contract/audit_tables.ts";
import { runs } from "../pipeline/runs.ts";
import { type Session, withStore } from "../pipeline/session.ts";
import { SOURCES } from "../sources/list.ts";
import { textTable } from "./print_rows.ts";

export interface Status {
  runs: { run_id: string; started_at: string; seconds: number; stages: string; status: string }[];
  sources: {
    source: string;
    last_delivery: string | null;
    hours_ago: number | null;
    held_back: number;
    refused_files: number;
  }[];
  /** Empty when all is well. */
  problems: string[];
}

export function statusOf(session: Session): Promise<Status> {
  return withStore(session, async (store) => {
    const recent = await store.rows<Status["runs"][number]>(sql`
      select run_id, strftime(min(started_at), '%Y-%m-%d %H:%M:%S') as started_at, round(sum(seconds), 1) as seconds,
        string_agg(stage, ', ' order by started_at) as stages, if(bool_or(status = 'failed' and stage <> 'mail'), 'failed', 'succeeded') as status
      from ${runs} as runs group by run_id order by min(runs.started_at) desc limit 5`);
    // A failure stands until that stage succeeds. A mail that waits is no failure of the data.
    const failures = await store.rows<{ stage: string; run_id: string; error: string }>(sql`
      select stage, run_id, error from ${runs} as runs
      where stage in ('bronze', 'silver', 'gold', 'models', 'deliver', 'publish', 'reports', 'pull', 'compact')
      qualify row_number() over (partition by stage order by finished_at desc) = 1 and status = 'failed' order by finished_at`);
    const limits = new Map(SOURCES.flatMap(({ name, settings }) => {
      const { stale_after_hours: hours } = settings.of(session.workspace.settings) as {
        stale_after_hours?: number;
      };
      return hours === undefined ? [] : [[name, hours]];
    }));
    const known = await store.rows<Status["sources"][number]>(sql`
      with latest as (
        select source, max(loaded_at) filter (status in ('loaded', 'duplicate')) as arrived, count(*) filter (status = 'refused') as refused_files
        from ${deliveries} as deliveries group by source
      )
      select source, strftime(arrived, '%Y-%m-%d %H:%M:%S') as last_delivery, seconds_between(arrived, ${session.asOf}) / 3600 as hours_ago,
        (select count(*) from ${quarantined} as held where held.source = latest.source) as held_back, refused_files
      from latest order by source`);
    const stale = [...limits].flatMap(([source, limit]) => {
      const hours = known.find((one) => one.source === source)?.hours_ago ?? Infinity;
      const age = hours === Infinity
        ? "has never been delivered"
        : `was last delivered ${hours.toFixed(1)} hours ago`;
      return hours > limit ? [`${source} ${age}, and ${source}.stale_after_hours is ${limit}.`] : [];
    });
    const failed = failures.map(({ stage, run_id, error }) =>
      `The stage ${stage} failed in run ${run_id}: ${error}`
    );
    return { runs: recent, sources: known, problems: [...failed, ...stale] };
  });
}

export function describeStatus({ runs, sources, problems }: Status): string {
  return [
    textTable(["run", "started (UTC)", "seconds", "stages", "status"], runs.map((run) => Object.values(run))),
    textTable(
      ["source", "last delivery (UTC)", "hours ago", "rows held back", "files refused"],
      sources.map((one) =>
        Object.values({ ...one, hours_ago: one.hours_ago && Math.round(one.hours_ago * 10) / 10 })
      ),
    ),
    problems.join("\n") || "All is well.",
  ].join("\n\n");
}
