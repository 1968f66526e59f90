/** Composable SQL. Whatever is interpolated is quoted, unless it is itself SQL, so text stays text. */
import type { DataFile, Table, TableSpec } from "../lake/table.ts";
import type { Settings } from "../workspace/settings.ts";
import { timestampText } from "../workspace/time.ts";

/** All that a query may depend on, apart from tables. */
export interface Context {
  settings: Settings;
  asOf: Date;
}

/** A read of a table, or of some of its files. */
export class Scan {
  constructor(
    readonly table: TableSpec,
    readonly pick?: (table: Table) => DataFile[],
    /** Adds the column `_data_file`, the path that each row is in. */
    readonly withPath: boolean = false,
  ) {}
}

/** SQL that sees other settings than the workspace's. */
export class Scoped {
  constructor(readonly settings: Partial<Settings>, readonly part: Part) {}
}

/** SQL that reads a relation in place of each of some tables. */
export class Swapped {
  constructor(readonly part: Part, readonly swaps: readonly (readonly [table: TableSpec, instead: Part])[]) {}
}

/** A value becomes a literal, a list is joined with commas, a table is read, a function is given the context. */
export type Part =
  | Sql
  | Scan
  | Scoped
  | Swapped
  | TableSpec
  | string
  | number
  | boolean
  | null
  | Date
  | readonly Part[]
  | ((context: Context) => Part);

export class Sql {
  constructor(readonly texts: readonly string[], readonly parts: readonly Part[]) {}
}

/** SQL in what DuckDB and Spark share, plus the helper functions. Backslashes are kept as written. */
export function sql(texts: TemplateStringsArray, ...parts: Part[]): Sql {
  return new Sql(texts.raw, parts);
}

/** SQL text that the code itself wrote. Never give it a user's text. */
export const raw = (text: string): Sql => new Sql([text], []);

export const quoteText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
export const quoteName = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** A column, optionally of the relation `alias`. */
export const name = (column: string, alias?: string): Sql =>
  raw(`${alias ? `${alias}.` : ""}${quoteName(column)}`);

export const names = (columns: readonly string[], alias?: string): Sql[] =>
  columns.map((one) => name(one, alias));

export function join(parts: readonly Part[], separator: string): Sql {
  return new Sql(["", ...parts.map((_, at) => at < parts.length - 1 ? separator : "")], parts);
}

export const unionAll = (queries: readonly Part[]): Sql =>
  join(queries.map((one) => sql`(${one})`), " union all ");

/** The condition that two relations agree on `columns`. */
export function sameIn(columns: readonly string[], left: string, right: string): Sql {
  return join(columns.map((column) => join([name(column, left), name(column, right)], " = ")), " and ");
}

/**
 * Whether `value` is among those of `query`; never null. The wrapper also keeps DuckDB from turning the test
 * into a join, which may put the many rows in its hash table and not the few.
 */
export const isIn = (value: Part, query: Part): Sql => sql`coalesce(${value} in (${query}), false)`;

/** The SQL text, with each table read as `read` spells it; by default, by its name. */
export function render(
  part: Part,
  context: Context,
  read: (scan: Scan) => string = (scan) => scan.table.name,
): string {
  const text = (inner: Part): string => render(inner, context, read);
  if (part instanceof Sql) {
    return part.texts.map((one, at) => at === 0 ? one : text(part.parts[at - 1]) + one).join("");
  }
  if (part instanceof Scan) return read(part);
  if (part instanceof Scoped) {
    return render(part.part, { ...context, settings: { ...context.settings, ...part.settings } }, read);
  }
  if (part instanceof Swapped) {
    return render(part.part, context, (scan) => {
      const swap = part.swaps.find(([table]) => table.name === scan.table.name);
      return swap ? text(swap[1]) : read(scan);
    });
  }
  if (part instanceof Date) return `cast(${quoteText(timestampText(part))} as timestamp)`;
  if (Array.isArray(part)) return part.map(text).join(", ");
  if (typeof part === "function") return text(part(context));
  if (typeof part === "string") return quoteText(part);
  if (typeof part === "number") return part < 0 ? `(${part})` : `${part}`;
  if (part === null || typeof part === "boolean") return `${part}`;
  if (part === undefined) throw new TypeError("Expected a value in SQL, found undefined.");
  return read(new Scan(part as TableSpec));
}

/** Every read that `part` makes, in order. */
export function scansOf(part: Part, context: Context): Scan[] {
  const scans: Scan[] = [];
  render(part, context, (scan) => `${scans.push(scan)}`);
  return scans;
}

/** The tables that `part` reads, each once. */
export function tablesOf(part: Part, context: Context): TableSpec[] {
  return [...new Map(scansOf(part, context).map(({ table }) => [table.name, table])).values()];
}
