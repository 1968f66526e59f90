/** Which rows a change of a looked-up table may concern. */
import { isIn, join, name, type Part, raw, type Sql, sql } from "../../engine/sql.ts";
import type { Value } from "../../engine/engine.ts";
import type { Store } from "../../engine/store.ts";
import type { TableSpec } from "../../lake/table.ts";

/** A table in which a row looks something up. Each record has, by the table's column, an expression over the row. */
export interface Lookup {
  table: TableSpec;
  /** A row depends only on those of the table's rows that have these values. */
  equal: Record<string, Part>;
  /** Of those, it depends only on the rows that have at most these values. */
  atMost: Record<string, Part>;
}

/** Up to this many values are written into a query, which lets an engine skip files and whole sources. */
const FEW_VALUES = 500;

/** A condition that holds for every row that may depend on the `changed` rows of the table, unless none can. */
export async function dependsOn(lookup: Lookup, changed: Part, store: Store): Promise<Sql | undefined> {
  const { table, equal, atMost } = lookup;
  const conditions: Sql[] = [];
  for (const [columnName, expression] of Object.entries(equal)) {
    const column = name(columnName);
    const distinct =
      sql`select distinct ${column} as value from ${changed} as changed where ${column} is not null`;
    const found = await store.rows<{ value: Value }>(sql`${distinct} limit ${FEW_VALUES + 1}`);
    if (found.length === 0) return undefined;
    const values = found.map(({ value }) => value);
    conditions.push(
      found.length > FEW_VALUES ? isIn(expression, distinct) : sql`${expression} in (${values})`,
    );
  }
  for (const [columnName, expression] of Object.entries(atMost)) {
    const column = name(columnName);
    const [{ least }] = await store.rows<{ least: string | null }>(
      sql`select cast(min(${column}) as string) as least from ${changed} as changed`,
    );
    if (least === null) return undefined;
    // With a subquery in its place, every row would be worked out in full before it is tested.
    const type = raw(table.columns[columnName].type);
    conditions.push(sql`${expression} >= cast(${least} as ${type})`);
  }
  const all = join(conditions, " and ");
  return sql`(${all})`;
}
