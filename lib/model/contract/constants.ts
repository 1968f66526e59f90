/**
 * A contract may have dozens of inputs that a file lacks. DuckDB does not see that a column of a subquery is always
 * null, and works out every expression over it for every row. Given the value itself, it does so once.
 */
import { tokensOf } from "../../engine/dialect.ts";
import { join, name, type Part, raw, Sql, sql } from "../../engine/sql.ts";

/** The column that a token of SQL names, if it names one. */
const nameIn = (token: string): string => token.replace(/^"(.*)"$/, "$1");

/** Columns that have the same value in every row, and so stand as that value in the expressions that use them. */
export class Constants {
  constructor(private readonly values: ReadonlyMap<string, Sql> = new Map()) {}

  has(column: string): boolean {
    return this.values.has(column);
  }

  /** The same after a step that gives each of these columns a constant value, or makes it vary. */
  with(changes: ReadonlyMap<string, Sql | undefined>): Constants {
    const values = new Map(this.values);
    for (const [column, value] of changes) {
      if (value) values.set(column, value);
      else values.delete(column);
    }
    return new Constants(values);
  }

  /** An expression over one relation's columns, with each constant's value in place of its name. */
  inline(part: Part): Part {
    if (this.values.size === 0) return part;
    if (typeof part === "function") return (context) => this.inline(part(context));
    if (Array.isArray(part)) return part.map((one) => this.inline(one));
    if (!(part instanceof Sql)) return part;
    const pieces = part.texts.flatMap((text, at) => {
      const inlined = this.#inlineIn(text);
      return at < part.parts.length ? [inlined, this.inline(part.parts[at])] : [inlined];
    });
    return join(pieces, "");
  }

  /** The columns as a select list has them. */
  select(columns: readonly string[]): Sql[] {
    return columns.map((column) => {
      const alias = name(column);
      const value = this.values.get(column);
      return value ? sql`${value} as ${alias}` : alias;
    });
  }

  #inlineIn(text: string): Sql {
    const texts = [""];
    const values: Sql[] = [];
    for (const token of tokensOf(text)) {
      const value = this.values.get(nameIn(token));
      if (value) values.push(value);
      texts.push(value ? "" : texts.pop() + token);
    }
    return values.length > 0 ? new Sql(texts, values) : raw(text);
  }
}

/** Whether an expression may use one of the columns. What a function gives is not known, so it may. */
export function mayUse(part: Part, columns: ReadonlySet<string>): boolean {
  if (typeof part === "function") return true;
  if (Array.isArray(part)) return part.some((one) => mayUse(one, columns));
  if (!(part instanceof Sql)) return false;
  const isNamed = part.texts.flatMap(tokensOf).some((token) => columns.has(nameIn(token)));
  return isNamed || mayUse(part.parts, columns);
}
