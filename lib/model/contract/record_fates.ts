/** Brings silver, the set-aside rows and the quarantine in line with newly decided fates. */
import { isIn, name, type Part, sameIn, Scan, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { bronzeNames } from "../../ingest/headers.ts";
import { filesWith } from "../../lake/bounds.ts";
import type { TableSpec } from "../../lake/table.ts";
import { auditRows, filesOf, quarantined, setAside } from "./audit_tables.ts";
import type { ContractSpec } from "./spec.ts";
import { type Batch, type Input, numbersOf, positionOf } from "./typed_rows.ts";

const POSITION = ["_batch", "_line"];
const AUDIT_KEY = ["source", "dataset", "batch", "line"];

/** True when the row `alias` is at a position that `rows` has too. */
export const isAmong = (alias: string, rows: Part): Sql =>
  isIn(positionOf(alias), sql`select ${positionOf("other")} from ${rows} as other`);

export interface Decision {
  spec: ContractSpec;
  silver: TableSpec;
  input: Input;
  /** The judged rows, and their fates. */
  rows: Sql;
  fates: Sql;
  /** The batches among them whose rows had a fate before. */
  revisited: readonly number[];
  /** Whether every earlier fate of the contract is void. */
  isRebuild: boolean;
  /** Whether waiting rows were tried against new master data. */
  isRetry: boolean;
}

export async function recordFates(store: Store, decision: Decision): Promise<void> {
  const { spec, silver, rows, fates, revisited, isRebuild } = decision;
  const counts = await store.rows<{ fate: string; batch: number }>(
    sql`select distinct fate, _batch as batch from ${fates} as fates`,
  );
  const withFate = (condition: Sql): Sql => sql`(select * from ${fates} as fates where ${condition})`;
  const superseded = (table: TableSpec, desired: Part): Sql =>
    sql`(select * from ${auditRows(table, spec)} as stored where ${
      isRebuild ? true : isAmong("stored", fates)
    } and ${desired})`;

  const pick: Scan["pick"] = (table) => filesWith(table, "_batch", revisited);
  await store.remove(silver, withFate(sql`fate <> 'loaded'`), POSITION, pick);
  if (counts.some(({ fate }) => fate === "loaded")) {
    await store.append(
      silver,
      sql`select * from ${rows} as judged
        where ${isAmong("judged", withFate(sql`fate = 'loaded'`))} and not ${
        isAmong("judged", new Scan(silver, pick))
      }`,
    );
  }

  const agreesWith = (alias: string, others: Part): Sql =>
    sql`exists (select 1 from ${others} as other where ${
      sameIn([...POSITION, "fate", "is_waiting"], "other", alias)
    })`;
  await store.remove(
    setAside,
    superseded(setAside, sql`not ${agreesWith("stored", fates)}`),
    AUDIT_KEY,
    filesOf(spec),
  );
  if (counts.some(({ fate }) => fate !== "loaded")) {
    await store.append(
      setAside,
      sql`select ${spec.source} as source, ${spec.dataset} as dataset, _batch as batch, _line as line, fate, is_waiting
        from ${fates} as fates where fate <> 'loaded' and not ${
        agreesWith("fates", auditRows(setAside, spec))
      }`,
    );
  }

  const held = decision.input.batches.filter(({ number }) =>
    counts.some(({ fate, batch }) => fate === "quarantined" && batch === number)
  );
  const files = held.length > 0 ? await store.write(quarantined, quarantineRows(decision, held)) : [];
  await store.remove(quarantined, superseded(quarantined, true), AUDIT_KEY, filesOf(spec));
  await store.addFiles(quarantined, files);
}

function quarantineRows({ spec, input, rows, fates, isRetry }: Decision, batches: readonly Batch[]): Sql {
  const alike = Map.groupBy(batches, ({ headers }) => JSON.stringify(headers));
  const delivered = [...alike.values()].map((group) =>
    sql`select _batch, _line, _source_file, ${payload(group[0].headers)} as payload
      from ${rowsOfBatches(input.bronze, numbersOf(group))} as stored
      where ${isAmong("stored", sql`(select * from ${fates} as fates where fate = 'quarantined')`)}`
  );
  return sql`select ${spec.source} as source, ${spec.dataset} as dataset, judged._batch as batch, judged._line as line,
      delivered._source_file as file, delivered.payload,
      concat_ws(', ', nullif(_faults, ''), nullif(_waits, '')) as reasons,
      coalesce(earlier.quarantined_at, ${new Date()}) as quarantined_at,
      coalesce(earlier.attempts + case when ${isRetry} and _faults = '' then 1 else 0 end, 1) as attempts,
      case when _faults = '' then 'waiting' else 'rejected' end as status,
      _origin || ':' || cast(_origin_line as string) as row_id
    from ${rows} as judged
    join (${unionAll(delivered)}) as delivered on ${sameIn(POSITION, "delivered", "judged")}
    left join ${auditRows(quarantined, spec)} as earlier on ${sameIn(POSITION, "earlier", "judged")}`;
}

/** The key of each header in a payload. A blank or repeated header gives way to the column's name in bronze. */
export function payloadKeys(headers: readonly string[]): string[] {
  return bronzeNames(headers).map((column, at) => {
    const isDistinct = headers[at] !== "" && headers[at] !== "_extra" && headers.indexOf(headers[at]) === at;
    return isDistinct ? headers[at] : `(${column})`;
  });
}

function payload(headers: readonly string[]): Sql {
  const keys = payloadKeys(headers);
  const pairs = bronzeNames(headers).map((column, at) => [keys[at], name(column, "stored")]);
  return sql`case when _extra is null then json_of(${pairs}) else json_of(${pairs}, '_extra', _extra) end`;
}
