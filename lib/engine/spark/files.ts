/** How Spark reads a landing file where it lies, with every value as text. */
import type { PlainFile, Row } from "../engine.ts";
import { unmarked, withMarkedNumbers } from "../json_numbers.ts";
import { quoteName, quoteText } from "../sql.ts";

/** A file is split by byte offset, and each split is read in order. */
function numbered(columns: readonly string[], view: string): string {
  const list = columns.join(", ");
  return `(select row_number() over (order by _split, _place) as _row, * from (
    select ${list}, input_file_block_start() as _split, monotonically_increasing_id() as _place from ${view}))`;
}

/** Makes the file known as `view`, with `run`, and gives the relation over it. */
export async function scanFile(
  file: PlainFile,
  view: string,
  run: (statement: string) => Promise<Row[]>,
): Promise<string> {
  const path = quoteText(file.path.replaceAll(/[\\*?[\]{}]/g, "\\$&"));
  if (file.format === "csv") {
    const columns = Array.from({ length: file.width }, (_, at) => `c${at}`);
    const schema = columns.map((column) => `${column} string`).join(", ");
    const separator = quoteText(file.delimiter);
    await run(
      `create temporary view ${view} (${schema}) using csv options (
      path ${path}, sep ${separator}, quote '"', escape '"', multiLine '${file.hasQuotedBreaks}')`,
    );
    return numbered(columns, view);
  }
  const provider = file.format === "jsonl" ? "text" : "parquet";
  await run(`create temporary view ${view} using ${provider} options (path ${path})`);
  if (file.format === "jsonl") return jsonFields(numbered(["value as _text"], view), file.fields);
  const columns = (await run(`describe ${view}`)).map(({ col_name, data_type }, at) => {
    const text = asText(quoteName(`${col_name}`), `${data_type}`);
    return `nullif(${text}, '') as c${at}`;
  });
  return numbered(columns, view);
}

const membersOf = (json: string): string => `from_json(${json}, 'map<string,string>')`;

function member(members: string, key: string): string {
  const literal = quoteText(key);
  return `${members}[${literal}]`;
}

function jsonFields(lines: string, fields: readonly (readonly string[])[]): string {
  const fieldColumns = fields.map((keys, at) => {
    const value = keys.slice(1).reduce(
      (outer, key) => member(membersOf(outer), key),
      member("_members", keys[0]),
    );
    const hasFields = fields.some((other) =>
      other.length > keys.length && keys.every((key, depth) => other[depth] === key)
    );
    const text = unmarked(value);
    return hasFields ? `case when ${value} not like '{%' then ${text} end as c${at}` : `${text} as c${at}`;
  });
  const columns = ["_row", "_text", "_is_object", ...fieldColumns].join(", ");
  const members = membersOf(withMarkedNumbers("_text", "+"));
  return String.raw`(select ${columns} from (
    select *, case when _is_object then ${members} end as _members from (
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
