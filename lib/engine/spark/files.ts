/** How Spark reads a landing file where it lies, with every value as text. */
import type { PlainFile, Row } from "../engine.ts";
import { unmarked, withMarkedNumbers } from "../json_numbers.ts";
import { quoteName, quoteText } from "../sql.ts";

/** A file is split by byte offset, and each split is read in order. */
const numbered = (columns: readonly string[], view: string): string =>
  `(select row_number() over (order by _split, _place) as _row, * from (
    select ${
    columns.join(", ")
  }, input_file_block_start() as _split, monotonically_increasing_id() as _place from ${view}))`;

/** Makes the file known as `view`, with `run`, and gives the relation over it. */
export async function scanFile(
  file: PlainFile,
  view: string,
  run: (statement: string) => Promise<Row[]>,
): Promise<string> {
  const path = quoteText(file.path.replaceAll(/[\\*?[\]{}]/g, "\\$&"));
  if (file.format === "csv") {
    const columns = Array.from({ length: file.width }, (_, at) => `c${at}`);
    await run(
      `create temporary view ${view} (${
        columns.map((column) => `${column} string`).join(", ")
      }) using csv options (
      path ${path}, sep ${
        quoteText(file.delimiter)
      }, quote '"', escape '"', multiLine '${file.hasQuotedBreaks}')`,
    );
    return numbered(columns, view);
  }
  await run(
    `create temporary view ${view} using ${
      file.format === "jsonl" ? "text" : "parquet"
    } options (path ${path})`,
  );
  if (file.format === "jsonl") return jsonFields(numbered(["value as _text"], view), file.fields);
  const columns = await run(`describe ${view}`);
  return numbered(
    columns.map((one, at) =>
      `nullif(${asText(quoteName(`${one.col_name}`), `${one.data_type}`)}, '') as c${at}`
    ),
    view,
  );
}

function jsonFields(lines: string, fields: readonly (readonly string[])[]): string {
  const members = (json: string): string => `from_json(${json}, 'map<string,string>')`;
  const columns = fields.map((keys, at) => {
    const value = keys.slice(1).reduce(
      (outer, key) => `${members(outer)}[${quoteText(key)}]`,
      `_members[${quoteText(keys[0])}]`,
    );
    const hasFields = fields.some((other) =>
      other.length > keys.length && keys.every((key, depth) => other[depth] === key)
    );
    return `${
      hasFields ? `case when ${value} not like '{%' then ${unmarked(value)} end` : unmarked(value)
    } as c${at}`;
  });
  return String.raw`(select ${["_row, _text, _is_object", ...columns].join(", ")} from (
    select *, case when _is_object then ${members(withMarkedNumbers("_text", "+"))} end as _members from (
      select *, matches(_text, '^\s*\{') and try_parse_json('[' || _text || ']') is not null
        and json_array_length('[' || _text || ']') = 1 as _is_object
      from ${lines})))`;
}

function asText(column: string, type: string): string {
  const text = `cast(${column} as string)`;
  if (/^(struct|map|array)/.test(type)) return `to_json(${column}, map('ignoreNullFields', 'false'))`;
  if (/^timestamp(_ltz)?$/.test(type)) return `${text} || '+00'`;
  if (type !== "float" && type !== "double") return text;
  return `case when contains(${text}, 'E') then without_exponent(replace(${text}, '.0E', 'E')) else ${text} end`;
}
