import { sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { ledger } from "../warehouse/graph.ts";
import { taskCall, TillhouseError } from "../workspace/errors.ts";
import { runs } from "./runs.ts";

/** Stops gold while too many of the rows delivered since it last changed are held back. A later run alone does not lift that. */
export async function checkQuarantineShare(store: Store): Promise<void> {
  const limit = store.context.settings.max_quarantined_percent;
  if (limit === undefined) return;
  const [{ read, held, worst }] = await store.local.rows<{ read: number; held: number; worst: string }>(sql`
    with last_gold as (
      select coalesce(max(started_at), '1970-01-01') as started_at
      from ${runs} as runs
      where stage = 'gold' and status = 'succeeded'
    )
    select
      coalesce(sum(rows_read), 0) as read,
      coalesce(sum(rows_quarantined), 0) as held,
      max_by(file, rows_quarantined) as worst
    from ${ledger} as ledger
    where loaded_at > (select started_at from last_gold)`);
  if (held * 100 <= limit * read) return;
  const quarantine = taskCall("quarantine");
  const forget = taskCall("forget");
  throw new TillhouseError(
    `${held} of ${read} new rows are held back, most from ${worst}, ` +
      `and max_quarantined_percent is ${limit}. Gold is unchanged.\n` +
      `Correct them (${quarantine}), withdraw the file (${forget}), or raise the setting.`,
  );
}
