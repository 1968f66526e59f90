/** The reports' queries. Each is a plain file under `queries/`, in DuckDB's dialect. */
import { globSync } from "node:fs";
import { join } from "node:path";
import { tokensOf } from "../engine/dialect.ts";
import { quoteText } from "../engine/sql.ts";
import { UsageError } from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";

/** Values for a query's `$names`. */
export type QueryParameters = Record<string, string | number>;

/** The SQL that stands for each `$name` of a table. */
export type QueryTables = Record<string, string>;

/** A large shop's reports read this table's sums over spans of days in its place. */
const TABLES: QueryTables = { product_sales: "gold.daily_product_sales" };

const FOLDER = join(import.meta.dirname!, "queries");

let allNames: string[] | undefined;

/** The name of every query, such as `sales/by_country`. */
export function queryNames(): string[] {
  return allNames ??= globSync("**/*.sql", { cwd: FOLDER })
    .map((file) => file.replaceAll("\\", "/").replace(/\.sql$/, ""))
    .sort();
}

/** The text of a query, with a literal in place of each parameter. */
export async function namedQuery(
  name: string,
  parameters: QueryParameters,
  tables: QueryTables = TABLES,
): Promise<string> {
  const names = queryNames();
  if (!names.includes(name)) throw new UsageError(`There is no query named ${name}. ${suggest(name, names)}`);
  const tokens = tokensOf(await Deno.readTextFile(join(FOLDER, `${name}.sql`)));
  // A comment or a quoted text is one token, so a dollar sign inside it is left alone.
  const filled = tokens.map((token) => {
    if (!token.startsWith("$")) return token;
    const parameter = token.slice(1);
    if (Object.hasOwn(tables, parameter)) return tables[parameter];
    const value = parameters[parameter];
    if (typeof value === "string") return quoteText(value);
    if (Number.isFinite(value)) return String(value);
    throw new UsageError(`The query ${name} needs a text or a number for ${parameter}, found ${value}.`);
  });
  return filled.join("");
}
