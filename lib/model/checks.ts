import { isIn, name, names, type Part, Scan, type Sql, sql, unionAll } from "../engine/sql.ts";
import { filesWithNull } from "../lake/bounds.ts";
import type { TableSpec } from "../lake/table.ts";
import type { Check } from "./node.ts";

/** A table with a key of one column. */
export type Dimension = TableSpec & { key: readonly string[] };

/** No two rows share the key, and a key of one column is never null. */
export function uniqueKey(key: readonly string[]): Check {
  const columns = names(key);
  const hashes = (table: Part): Sql =>
    sql`(select quick_hash(${columns}) as key_hash from ${table} as checked)`;
  const missing = (table: TableSpec): Sql => {
    const rows = new Scan(table, (stored) => filesWithNull(stored, key[0]));
    return sql`union all select ${columns}, 1 from ${rows} as checked where ${columns} is null`;
  };
  const hasHashIn = (query: Part): Sql => isIn(sql`quick_hash(${columns})`, query);
  const repeats = (table: TableSpec, suspects: Sql): Sql =>
    sql`select ${columns}, count(*) as times from ${table} as checked where ${suspects}
      group by ${columns} having count(*) > 1 ${key.length === 1 ? missing(table) : sql``}`;
  return {
    claim: `(${key.join(", ")}) is a unique key`,
    // Comparing hashes is far cheaper than comparing keys, and leaves only a few suspects.
    offenders: (table) =>
      repeats(
        table,
        sql`quick_hash(${columns}) in (select key_hash from repeated_hashes(${hashes(table)}) as suspects)`,
      ),
    incremental(table, changesOf) {
      const { inserted } = changesOf(table);
      // New keys mostly follow the old ones, and then their range lets the engine skip the old files.
      const isInRange = sql`${columns} between (select min(${columns}) from ${inserted} as inserted)
        and (select max(${columns}) from ${inserted} as inserted)`;
      return repeats(table, sql`${key.length > 1 || isInRange} and ${hasHashIn(hashes(inserted))}`);
    },
  };
}

/** Every value of `column` is a key of `dimension`, so an inner join drops no row. */
export function found(column: string, dimension: Dimension): Check {
  const [key] = dimension.key;
  const lacking = (rows: Part, value: string, known: Part): Sql =>
    sql`select ${name(value)} from (select distinct ${name(value)} from ${rows} as checked) as used
      where not exists (select 1 from ${known} as known where ${name(key, "known")} = ${
      name(value, "used")
    })`;
  return {
    claim: `every ${column} is in ${dimension.name}`,
    offenders: (table) => lacking(table, column, dimension),
    incremental(table, changesOf) {
      const { inserted, deleted } = changesOf(dimension);
      return unionAll([
        lacking(changesOf(table).inserted, column, dimension),
        ...deleted ? [lacking(deleted, key, inserted)] : [],
      ]);
    },
  };
}

/**
 * Columns add up to the same as in `expected`, a relation with those columns: in all, or for each value
 * of the columns `per`. Money needs `per` to hold its currency.
 */
export function sameTotals(columns: readonly string[], expected: Part, per: readonly string[] = []): Check {
  const side = (relation: Part, isExpected: boolean): Part =>
    sql`select ${[
      sql`${isExpected} as is_expected`,
      ...names(per),
      ...columns.map((column) => sql`sum(${name(column)}) as ${name(column)}`),
    ]} from ${relation} as side ${per.length > 0 ? sql`group by ${names(per)}` : sql``}`;
  const total = (column: string, isExpected: boolean): Part =>
    sql`coalesce(sum(case when is_expected = ${isExpected} then ${name(column)} end), 0)`;
  const totals = columns.flatMap((column) => [
    sql`${total(column, false)} as ${name(column)}`,
    sql`${total(column, true)} as ${name(`expected_${column}`)}`,
  ]);
  const differs = columns.map((column) => sql`${name(column)} <> ${name(`expected_${column}`)}`);
  return {
    claim: `${columns.join(", ")} add up to the same as the input${
      per.length > 0 ? `, per ${per.join(", ")}` : ""
    }`,
    offenders: (table) =>
      sql`select * from (
          select ${[...names(per), ...totals]} from (${side(table, false)} union all ${
        side(expected, true)
      }) as sides
          ${per.length > 0 ? sql`group by ${names(per)}` : sql``}
        ) as totals where true in (${differs})`,
  };
}

/** `condition` is true of every row. */
export function everyRow(claim: string, condition: Part): Check {
  const offenders = (rows: Part): Sql =>
    sql`select * from ${rows} as checked where not coalesce(${condition}, false)`;
  return { claim, offenders, incremental: (table, changesOf) => offenders(changesOf(table).inserted) };
}
