/** The rows of `audit.quarantine`: what was delivered, why it is held back, and how often it has been tried. */
import { name, sameIn, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { bronzeNames } from "../../ingest/headers.ts";
import { auditRows, quarantined } from "./audit_tables.ts";
import { isAmong, POSITION } from "./positions.ts";
import type { Decision, Refinement } from "./refinement.ts";
import { type Batch, numbersOf } from "./typed_rows.ts";

/** The decision's quarantined rows, all of which are in `batches`. */
export function quarantineRows(
  { spec, input, plan }: Refinement,
  { rows, fates }: Decision,
  batches: readonly Batch[],
): Sql {
  const isQuarantined = isAmong("stored", sql`(select * from ${fates} as fates where fate = 'quarantined')`);
  const byHeaders = Map.groupBy(batches, ({ headers }) => JSON.stringify(headers));
  const delivered = unionAll([...byHeaders.values()].map((group) => {
    const stored = rowsOfBatches(input.bronze, numbersOf(group));
    const payload = payloadOf(group[0].headers);
    return sql`
      select _batch, _line, _source_file, ${payload} as payload
      from ${stored} as stored
      where ${isQuarantined}`;
  }));
  const earlier = auditRows(quarantined, spec);
  const isDeliveredRow = sameIn(POSITION, "delivered", "judged");
  const isEarlierRow = sameIn(POSITION, "earlier", "judged");
  const now = new Date();
  return sql`
    select
      ${spec.source} as source,
      ${spec.dataset} as dataset,
      judged._batch as batch,
      judged._line as line,
      delivered._source_file as file,
      delivered.payload,
      concat_ws(', ', nullif(_faults, ''), nullif(_waits, '')) as reasons,
      coalesce(earlier.quarantined_at, ${now}) as quarantined_at,
      coalesce(earlier.attempts + case when ${plan.isRetry} and _faults = '' then 1 else 0 end, 1) as attempts,
      case when _faults = '' then 'waiting' else 'rejected' end as status,
      _origin || ':' || cast(_origin_line as string) as row_id
    from ${rows} as judged
    join (${delivered}) as delivered on ${isDeliveredRow}
    left join ${earlier} as earlier on ${isEarlierRow}`;
}

/** The key of each header in a payload. A blank or repeated header gives way to the column's name in bronze. */
export function payloadKeys(headers: readonly string[]): string[] {
  return bronzeNames(headers).map((column, at) => {
    const isDistinct = headers[at] !== "" && headers[at] !== "_extra" && headers.indexOf(headers[at]) === at;
    return isDistinct ? headers[at] : `(${column})`;
  });
}

function payloadOf(headers: readonly string[]): Sql {
  const keys = payloadKeys(headers);
  const pairs = bronzeNames(headers).map((column, at) => [keys[at], name(column, "stored")]);
  return sql`case when _extra is null then json_of(${pairs}) else json_of(${pairs}, '_extra', _extra) end`;
}
