/** The bulk path, which spares most rows of a large delivery the windows that decide fates. */
import { isIn, names, Scan, type Sql, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { countRows } from "../../lake/table.ts";
import { countDelivered, numbersOf } from "./batch.ts";
import { isTombstone, lacksKey } from "./fates.ts";
import { derivedRows } from "./derived_rows.ts";
import { judgedRows } from "./judged_rows.ts";
import { isAmong } from "./positions.ts";
import type { Refinement } from "./refinement.ts";
import { rowsOfPlainGroups } from "./shortcut.ts";

/**
 * Writes the new rows that are valid, and whose key occurs once or whose group stands alone, straight to silver.
 * It gives a condition on the bronze row `stored`, which is true of the new rows that still need a fate, or false if
 * there are none.
 */
export async function bulkLoad(refinement: Refinement, store: Store): Promise<Sql | false> {
  const { spec, silver, input, plan } = refinement;
  const uncontested = await (spec.grouping ? rowsOfPlainGroups : rowsOfUniqueKeys)(refinement, store);
  const isKeyless = lacksKey(spec);
  const isDelete = isTombstone(spec);
  const loadable = sql`
    select *
    from ${uncontested} as judged
    where _faults = ''
      and _waits = ''
      and not _replaced
      and not ${isKeyless}
      and not ${isDelete}`;
  const files = await store.append(silver, loadable);

  if (countRows(files) === countDelivered(plan.newBatches)) return false;

  const delivered = rowsOfBatches(input.bronze, numbersOf(plan.newBatches));
  const loaded = new Scan(silver, () => files);
  return isAmong("stored", await store.hold(positionsLeft(delivered, loaded)));
}

/** The new rows whose key no other row has. */
async function rowsOfUniqueKeys({ spec, input, plan }: Refinement, store: Store): Promise<Sql> {
  const key = names(spec.key);
  const allRows = derivedRows(spec, input, input.batches);
  const hashes = sql`(select quick_hash(${key}) as key_hash from ${allRows} as delivered)`;
  const repeated = await store.hold(sql`select * from repeated_hashes(${hashes}) as repeated`);
  const isRepeated = isIn(sql`quick_hash(${key})`, sql`select key_hash from ${repeated} as repeated`);
  const newRows = judgedRows(spec, input, plan.newBatches);
  return sql`(select * from ${newRows} as judged where not ${isRepeated})`;
}

/**
 * The positions that were delivered and not loaded. Each line is one bit in a block of 32, which delivering adds
 * and loading takes away. Summing the blocks is far faster than joining all the lines.
 */
function positionsLeft(delivered: Sql, loaded: Scan): Sql {
  return sql`
    with signed_lines as (
      select _batch, _line, 1 as sign from ${delivered} as stored
      union all
      select _batch, _line, -1 from ${loaded} as loaded
    ),
    blocks as (
      select
        _batch,
        _line >> 5 as block,
        sum(sign * (cast(1 as long) << cast(_line & 31 as int))) as bits
      from signed_lines
      group by 1, 2
    )
    select _batch, block * 32 + n as _line
    from blocks
    cross join numbers(32) as steps
    where bits > 0 and (cast(bits as long) & (cast(1 as long) << cast(n as int))) > 0`;
}
