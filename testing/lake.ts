/** For tests: a temporary lake, written and read with DuckDB. */
import { join } from "node:path";
import { DuckDb } from "../lib/engine/duckdb/duckdb.ts";
import type { Value } from "../lib/engine/engine.ts";
import { raw, type Sql, sql } from "../lib/engine/sql.ts";
import { Store } from "../lib/engine/store.ts";
import { parseSettings } from "../lib/workspace/settings.ts";
import { integer, text } from "../lib/lake/columns.ts";
import { Lake } from "../lib/lake/lake.ts";
import type { TableSpec } from "../lib/lake/table.ts";

const columns = { id: integer("A key."), name: text("A value.") };
export const fruit: TableSpec = { name: "silver.fruit", columns };
export const trees: TableSpec = { name: "silver.trees", columns };

/** Rows for either table, from a list such as `(1, 'apple'), (2, 'pear')`. */
export const rowsOf = (values: string): Sql => raw(`select * from (values ${values}) as given(id, name)`);

export class TestLake implements AsyncDisposable {
  private constructor(private readonly duckdb: DuckDb, readonly root: string) {}

  static async create(): Promise<TestLake> {
    const duckdb = await DuckDb.open();
    return new TestLake(duckdb, join(duckdb.scratch, "lake"));
  }

  open(): Promise<Lake> {
    return Lake.open(this.root);
  }

  store(lake: Lake): Store {
    return new Store(lake, this.duckdb, { settings: parseSettings({}, []), asOf: new Date() }, this.duckdb);
  }

  /** Appends rows in a commit of their own. */
  async append(spec: TableSpec, query: Sql, run: string = "run"): Promise<void> {
    const lake = await this.open();
    await this.store(lake).append(spec, query);
    await lake.commit(run);
  }

  /** The sorted rows of a table, by default as last committed. */
  async read(spec: TableSpec, lake?: Lake): Promise<Value[][]> {
    const rows = await this.store(lake ?? await this.open()).rows(
      sql`select * from ${spec} as stored order by 1`,
    );
    return rows.map((row) => Object.values(row));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.duckdb[Symbol.asyncDispose]();
  }
}
