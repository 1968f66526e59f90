/** Models that a user declares in a notebook, in plain SQL. They are built, checked and documented like the others. */
import { isComment, tokensOf, translate } from "../engine/dialect.ts";
import { duckdbDialect } from "../engine/duckdb/dialect.ts";
import { bareQuery } from "../engine/duckdb/user_query.ts";
import { join, raw, type Sql, sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { type Column, type ColumnType, specOf } from "../lake/table.ts";
import { buildNodes, type Built } from "../model/build.ts";
import { everyRow, sameTotals } from "../model/checks.ts";
import { model } from "../model/model.ts";
import { graph } from "../warehouse/graph.ts";
import { UsageError } from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";
import type { Session } from "../pipeline/session.ts";
import { inStage } from "../pipeline/stages.ts";

export interface OwnModel {
  /** `gold.NAME`, in lower case. */
  name: string;
  /** What one row is. */
  grain: string;
  /** Checked to be unique. */
  key: string[];
  /** Names tables in full, as in `gold.fact_sales`. */
  query: string;
  /** Descriptions, by column. */
  columns?: Record<string, string>;
  /** Conditions that every row must meet, by what they claim. */
  checks?: Record<string, string>;
  /** Columns that must add up to the same as the columns of those names in a table or query. */
  sameTotals?: { columns: string[]; as: string; per?: string[] };
}

const TYPES: [RegExp, ColumnType][] = [
  [/^VARCHAR$/, "string"],
  [/^BOOLEAN$/, "boolean"],
  [/^U?(TINY|SMALL|BIG|HUGE)INT$|^U?INTEGER$/, "long"],
  [/^(DOUBLE|FLOAT)$/, "double"],
  [/^DATE$/, "date"],
  [/^TIMESTAMP/, "timestamp"],
];

/** SQL text, with each table's name replaced by a read of that table, which is what gives the model its inputs. */
async function withTables({ lake, context }: Store, text: string, own: string): Promise<Sql> {
  const parts = tokensOf(bareQuery(text)).filter((token) => !isComment(token)).map(async (token) => {
    const name = token.toLowerCase();
    if (!/^(bronze|silver|gold|audit)\.\w+$/.test(name)) return raw(token);
    if (name === own) throw new UsageError(`${own} cannot read itself.`);
    const table = await lake.table(name);
    const found = table ? specOf(table) : graph(context).find((node) => node.name === name)?.rows;
    if (!found) {
      throw new UsageError(
        `${own} reads ${name}, which is not in the lake. ${suggest(name, lake.names("TABLE"))}`,
      );
    }
    return found;
  });
  return join(await Promise.all(parts), "");
}

async function columnsOf(store: Store, spec: OwnModel, query: Sql): Promise<Record<string, Column>> {
  const result = await store.duckdb.run(
    `select * from (${translate(await store.local.compile(query), duckdbDialect)}) limit 0`,
  );
  const found = result.columnNames();
  const stranger = [...spec.key, ...Object.keys(spec.columns ?? {})].find((column) =>
    !found.includes(column)
  );
  if (stranger) throw new UsageError(`${spec.name} has no column ${stranger}. ${suggest(stranger, found)}`);
  return Object.fromEntries(found.map((column, at) => {
    const given = `${result.columnType(at)}`;
    const type = given.startsWith("DECIMAL")
      ? given.toLowerCase() as ColumnType
      : TYPES.find(([names]) => names.test(given))?.[1];
    if (!type) {
      throw new UsageError(
        `${spec.name}: the column ${column} is a ${given}, which a table cannot hold. Cast it.`,
      );
    }
    return [column, { type, description: spec.columns?.[column] ?? "" }];
  }));
}

export async function buildOwnModel(session: Session, spec: OwnModel): Promise<Built> {
  const { name, grain, key, checks = {} } = spec;
  if (!/^gold\.[a-z][a-z0-9_]*$/.test(name)) {
    throw new UsageError(`Expected a name such as gold.my_table, found ${name}.`);
  }
  if (!grain || !key?.length) {
    throw new UsageError(`${name} needs a grain, which says what one row is, and a key.`);
  }
  const [built] = await inStage(session, `model ${name}`, async (store) => {
    if (graph(store.context).some((node) => node.name === name)) {
      throw new UsageError(`${name} is one of Tillhouse's own. Choose another name.`);
    }
    const read = (text: string): Promise<Sql> => withTables(store, text, name);
    const query = await read(spec.query);
    const totals = spec.sameTotals;
    const conditions = await Promise.all(
      Object.entries(checks).map(async ([claim, condition]) => everyRow(claim, await read(condition))),
    );
    const expected = totals &&
      await read(/\s/.test(totals.as.trim()) ? totals.as : `select * from ${totals.as}`);
    const sums = totals ? [sameTotals(totals.columns, sql`(${expected!})`, totals.per)] : [];
    const node = model({
      name,
      grain,
      key,
      query,
      columns: await columnsOf(store, spec, query),
      checks: [...conditions, ...sums],
    });
    return await buildNodes([node], {
      store,
      fullRefresh: session.fullRefresh,
      sources: [],
      deliveries: [],
      bulkRows: Infinity,
    });
  }, ([{ rows }]) => rows ?? 0);
  return built;
}
