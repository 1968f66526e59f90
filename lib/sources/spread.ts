import { type Part, type Sql, sql } from "../engine/sql.ts";

/**
 * A row's share of `amount`, in proportion to its `weight` among the rows of `window` (a `partition by`).
 * It is the difference of two rounded running shares, so it is whole cents and the shares add up exactly.
 * Where no row has any weight, the first takes it all.
 */
export function spread(amount: Part, weight: Part, window: Sql, order: Sql): Sql {
  const exact = sql`cast(${weight} as decimal(18,4))`;
  const total = sql`sum(${exact}) over (${window})`;
  const running =
    sql`sum(${exact}) over (${window} order by ${order} rows between unbounded preceding and current row)`;
  const shareUpTo = (part: Sql): Sql =>
    sql`case when ${part} = ${total} then ${amount}
      else cast(divide(times(${amount}, cast(${part} as decimal(18,4))), ${total}, 2) as decimal(18,4)) end`;
  const shareAfter = shareUpTo(running);
  const shareBefore = shareUpTo(sql`(${running} - ${exact})`);
  return sql`case
    when ${total} <> 0 then ${shareAfter} - ${shareBefore}
    when row_number() over (${window} order by ${order}) = 1 then ${amount}
    else 0
  end`;
}
