import { name, names, type Part, sameIn, type Sql, sql } from "../engine/sql.ts";

/**
 * The last of `rows` for each value of `per`: by the column `time`, then by delivery. Rows with a null in `per`
 * are left out. Finding each last time first keeps the window small.
 */
export function latest(rows: Part, per: readonly string[], time: string): Sql {
  return sql`(
    select * from (
      select candidates.*,
        row_number() over (partition by ${
    names(per, "candidates")
  } order by _batch desc, _line desc) as recency
      from ${rows} as candidates
      join (select ${names(per)}, max(${name(time)}) as ${name(time)} from ${rows} as every group by ${
    names(per)
  }) as ends
        on ${sameIn([...per, time], "candidates", "ends")}
    ) as ranked where recency = 1)`;
}
