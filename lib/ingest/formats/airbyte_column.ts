/** Unless it flattens them, Airbyte writes each record into a table as JSON, in the one column `_airbyte_data`. */
import { fieldNames } from "../../engine/engine.ts";
import { type Context, name, names, render, sql } from "../../engine/sql.ts";
import { AIRBYTE_DATA, headerKey } from "../headers.ts";
import type { Extract, Hints } from "./extract.ts";
import { fromLines } from "./json_lines.ts";
import { asLines, type NumberedRecord } from "./json_records.ts";

const DATA_KEY = headerKey(AIRBYTE_DATA);

/** The position of that column, if these are the headers of such a table. */
export function airbyteColumnOf(headers: readonly string[]): number | undefined {
  const keys = headers.map(headerKey);
  const isAllAirbyte = keys.every((key) => key === "" || key.startsWith("airbyte"));
  const isOpen = keys.some((key) => key !== DATA_KEY && key.startsWith(DATA_KEY));
  return keys.includes(DATA_KEY) && isAllAirbyte && !isOpen ? keys.indexOf(DATA_KEY) : undefined;
}

/** Reads such a table as Airbyte's JSON Lines. Any other is given back as it is. */
export async function withAirbyteColumnOpened(
  extract: Extract,
  hints: Hints,
  context: Context,
): Promise<Extract | undefined> {
  const at = airbyteColumnOf(extract.headers);
  if (at === undefined) return extract;

  const fields = fieldNames(extract.headers.length);
  const data = name(fields[at]);
  const cells = names([...fields, "_extra"]);
  const rows = await extract.query(hints.duckdb);
  // A row that holds no record keeps all its text, which is no JSON, and so ends in quarantine.
  const query = sql`
    select
      _line as line,
      case
        when _problem is null and ltrim(${data}) like '{%' then '{"_airbyte_data": ' || ${data} || '}'
        else '? ' || concat_ws(',', ${cells})
      end as text
    from (${rows}) as delivered
    order by _line`;
  async function* records(): AsyncGenerator<NumberedRecord[]> {
    const result = await hints.duckdb.result(render(query, context));
    for await (const batch of result.yieldRows()) {
      yield batch.map(([line, text]) => ({ line: Number(line), text: `${text}`.replaceAll(/[\r\n]/g, " ") }));
    }
  }
  return await fromLines(
    asLines(records()),
    { ...extract.how, format: `JSON in ${extract.how.format}` },
    hints,
  );
}
