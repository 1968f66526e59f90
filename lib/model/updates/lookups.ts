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
  /** Of those, it depends only on the rows that have at most these values. A time in UTC may stand for its day. */
  atMost: Record<string, Part>;
}

/** Up to this many values are written into a query, which lets an engine skip files and whole sources. */
const FEW_VALUES = 500;

const DAY_MS = 86_400_000;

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
    // A plain comparison with a literal is the only kind that DuckDB makes before it works out the other columns.
    const { type } = table.columns[columnName];
    const bound = type === "date" ? earliestStartOf(least) : castTo(least, type);
    conditions.push(sql`${expression} >= ${bound}`);
  }
  const all = join(conditions, " and ");
  return sql`(${all})`;
}

/** A time in UTC before which that day has begun in no zone. */
const earliestStartOf = (day: string): Date => new Date(Date.parse(day) - DAY_MS);

function castTo(text: string, type: string): Sql {
  const typeName = raw(type);
  return sql`cast(${text} as ${typeName})`;
}
