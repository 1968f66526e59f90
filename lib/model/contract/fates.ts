import { join, name, names, type Sql, sql } from "../../engine/sql.ts";
import { sourceOrder } from "./changes.ts";
import type { ContractSpec } from "./spec.ts";

export const lacksKey = ({ key }: Pick<ContractSpec, "key">): Sql =>
  sql`(${join(key.map((column) => sql`${name(column)} is null`), " or ")})`;

/** True for a row that takes its key out of silver. */
export const isTombstone = ({ changes }: ContractSpec): Sql =>
  changes && !changes.isHistory ? sql`is_deleted` : sql`false`;

/**
 * Gives each judged row its `fate`. `rows` must hold every row of each key that it holds.
 *
 * The last valid row of a key decides what silver says. The row that counts as loaded is the first to have said
 * so since a step last ended on something else; a step is a delivery, or a place in the source's own order. A row
 * that repeats an earlier one is a duplicate; any other valid row is superseded. An invalid row is quarantined
 * until a later step has a valid one for its key.
 *
 * Where files are full snapshots, `snapshot` is the last one's batch, and a key that it lacks is gone.
 */
export function fatesOf(spec: ContractSpec, rows: Sql, snapshot?: number): Sql {
  const key = sql`partition by apart, ${names(spec.key)}`;
  const source = spec.changes && snapshot === undefined ? sourceOrder(key) : undefined;
  const order = source ? sql`${source.order}, _batch` : sql`_batch`;
  const isGone = snapshot === undefined
    ? sql`false`
    : sql`case when apart then _batch else max(_batch) over (${key}) end < ${snapshot}`;
  const changes = spec.changes ? ["is_change", "is_deleted", "changed_at", "change_order"] : [];
  return sql`
    with versions as (
      select ${
    names([...spec.key, ...changes])
  }, _batch, _line, _content, _repeat, _replaced, _faults, _waits,
        _faults = '' and _waits = '' as valid, _replaced or ${lacksKey(spec)} as apart
      from ${rows} as judged
    ),
    ordered as (
      select *, row_number() over (${key} order by ${order}, _line) as place,
        ${source ? sql`dense_rank() over (${key} order by ${order})` : order} as step
      from ${source ? sql`(select *, ${source.flags} from versions) as flagged` : sql`versions`}
    ),
    endings as (
      select *, ${isGone} as is_gone,
        max_by(_content, case when valid then place end) over (${key}) as final_content,
        coalesce(max(case when valid then step end) over (${key}), 0) as final_step,
        max(case when valid then place end) over (${key}, step) as end_of_step
      from ordered
    ),
    streaks as (
      select *,
        coalesce(max(case when place = end_of_step and _content <> final_content then step end) over (${key}), 0)
          as last_other_step,
        min(place) over (${key}, _content) as first_said,
        min(case when step >= final_step then step end) over (${key}, _content) as first_unmended_step
      from endings
    )
    select _batch, _line, _waits <> '' as is_waiting, case
      when _repeat and (_replaced or _faults <> '') then 'duplicate'
      when _replaced or (apart and is_gone) then 'superseded'
      when apart then 'quarantined'
      when not is_gone and place = min(case when valid and _content = final_content and step > last_other_step then place end)
        over (${key}) then case when ${isTombstone(spec)} then 'deleting' else 'loaded' end
      when valid or is_gone or step < final_step then case when place > first_said then 'duplicate' else 'superseded' end
      when step > first_unmended_step then 'duplicate'
      else 'quarantined' end as fate
    from streaks`;
}
