import {
  fromRowsOf,
  isIn,
  join,
  name,
  names,
  type Part,
  Scan,
  type Sql,
  sql,
  unionAll,
} from "../engine/sql.ts";
import { filesWithNull } from "../lake/bounds.ts";
import type { TableSpec } from "../lake/table.ts";
import type { Check } from "./node.ts";

/** A table with a key of one column. */
export type Dimension = TableSpec & { key: readonly string[] };

/** No two rows share the key, and a key of one column is never null. */
export function uniqueKey(key: readonly string[]): Check {
  const columns = names(key);
  const hash = sql`quick_hash(${columns})`;
  const hashesOf = (rows: Part): Sql => sql`(select ${hash} as key_hash from ${rows} as checked)`;

  const offendersAmong = (table: TableSpec, isCandidate: Sql): Sql => {
    const repeats = sql`
      select ${columns}, count(*) as times
      from ${table} as checked
      where ${isCandidate}
      group by ${columns}
      having count(*) > 1`;
    if (key.length > 1) return repeats;
    const mayHaveNull = new Scan(table, (stored) => filesWithNull(stored, key[0]));
    return sql`
      ${repeats}
      union all
      select ${columns}, 1 from ${mayHaveNull} as checked where ${columns} is null`;
  };

  const listed = key.join(", ");
  return {
    claim: `(${listed}) is a unique key`,
    offenders(table) {
      // Comparing hashes is far cheaper than comparing keys, and leaves only a few candidates.
      const hashes = hashesOf(table);
      const repeated = sql`select key_hash from repeated_hashes(${hashes}) as repeated`;
      return fromRowsOf([table], offendersAmong(table, sql`${hash} in (${repeated})`));
    },
    incremental(table, changesOf) {
      const { inserted, filledColumns = [] } = changesOf(table);
      // New keys mostly follow the old ones, and then their range lets the engine skip the old files.
      const isInRange = names(key.filter((column) => filledColumns.includes(column))).map((column) => {
        const lowest = sql`(select min(${column}) from ${inserted} as inserted)`;
        const highest = sql`(select max(${column}) from ${inserted} as inserted)`;
        return sql`${column} between ${lowest} and ${highest}`;
      });
      return offendersAmong(table, join([...isInRange, isIn(hash, hashesOf(inserted))], " and "));
    },
  };
}

/** Every value of `column` is a key of `dimension`, so an inner join drops no row. */
export function found(column: string, dimension: Dimension): Check {
  const [key] = dimension.key;
  const unknownValues = (rows: Part, usedColumn: string, known: Part): Sql => {
    const value = name(usedColumn);
    const knownKey = name(key);
    return sql`
      select ${value}
      from (select distinct ${value} from ${rows} as checked) as used
      where not exists (select 1 from ${known} as known where known.${knownKey} = used.${value})`;
  };
  return {
    claim: `every ${column} is in ${dimension.name}`,
    offenders: (table) => fromRowsOf([table], unknownValues(table, column, dimension)),
    incremental(table, changesOf) {
      const queries = [unknownValues(changesOf(table).inserted, column, dimension)];
      // A key that has left the dimension may still be in use, which only the full check can tell.
      const { inserted, deleted } = changesOf(dimension);
      if (deleted) queries.push(unknownValues(deleted, key, inserted));
      return unionAll(queries);
    },
  };
}

/**
 * Columns add up to the same as in `expected`, a relation with those columns: in all, or for each value
 * of the columns `per`. Money needs `per` to hold its currency.
 */
export function sameTotals(columns: readonly string[], expected: Part, per: readonly string[] = []): Check {
  const groups = names(per);
  const groupBy = per.length > 0 ? sql`group by ${groups}` : sql``;
  const pairs = columns.map((column) => ({ actual: name(column), wanted: name(`expected_${column}`) }));
  const sums = [...groups, ...pairs.map(({ actual }) => sql`sum(${actual}) as ${actual}`)];
  const totals = [
    ...groups,
    ...pairs.flatMap(({ actual, wanted }) => [
      sql`coalesce(sum(case when not is_expected then ${actual} end), 0) as ${actual}`,
      sql`coalesce(sum(case when is_expected then ${actual} end), 0) as ${wanted}`,
    ]),
  ];
  const differences = pairs.map(({ actual, wanted }) => sql`${actual} <> ${wanted}`);
  const claim = `${columns.join(", ")} add up to the same as the input`;
  return {
    claim: per.length > 0 ? `${claim}, per ${per.join(", ")}` : claim,
    offenders(table) {
      const sides = sql`
        select false as is_expected, ${sums} from ${table} as side ${groupBy}
        union all
        select true as is_expected, ${sums} from ${expected} as side ${groupBy}`;
      const compared = sql`select ${totals} from (${sides}) as sides ${groupBy}`;
      const differing = sql`select * from (${compared}) as totals where true in (${differences})`;
      return fromRowsOf([table, expected], differing);
    },
  };
}

/** `condition` is true of every row. */
export function everyRow(claim: string, condition: Part): Check {
  const offenders = (rows: Part): Sql =>
    fromRowsOf([rows], sql`select * from ${rows} as checked where not coalesce(${condition}, false)`);
  return { claim, offenders, incremental: (table, changesOf) => offenders(changesOf(table).inserted) };
}
