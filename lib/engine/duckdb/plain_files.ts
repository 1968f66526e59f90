/** How DuckDB reads a landing file where it lies, with every value as text. */
import type { PlainFile } from "../engine.ts";
import { exactJson, unmarked } from "../json_numbers.ts";
import { quoteText } from "../sql.ts";
import { exactPath } from "./parquet.ts";

type Plain<Format> = Extract<PlainFile, { format: Format }>;

/** Room for the longest record that ingestion lets through, in any script and with its quotes doubled. */
const MAX_LINE_BYTES = 8_000_000;

const AS_WRITTEN = `auto_detect = false, header = false, compression = 'none', hive_partitioning = false,
  max_line_size = ${MAX_LINE_BYTES}, buffer_size = ${2 * MAX_LINE_BYTES}`;

export function scanCsv({ path, delimiter, hasCr, width, hasQuotedBreaks }: Plain<"csv">): string {
  const columns = Array.from({ length: width }, (_, at) => `c${at}`);
  // Left to itself, DuckDB takes the first line break for the line end, even inside quotes.
  const lineEnd = hasCr ? "\\r\\n" : "\\n";
  // The parallel reader cannot combine padding with quoted line breaks.
  return `(select ordinality as _row, ${columns.join(", ")} from read_csv(
    ${exactPath(path)}, ${AS_WRITTEN}, delim = ${quoteText(delimiter)}, quote = '"', escape = '"',
    new_line = '${lineEnd}', null_padding = true, parallel = ${!hasQuotedBreaks},
    columns = {${columns.map((column) => `${column}: 'varchar'`).join(", ")}}) with ordinality)`;
}

/** Lines are read as a CSV of one column, since the JSON reader loses blank lines and the text of bad ones. */
export function scanJsonLines({ path, fields }: Plain<"jsonl">): string {
  const pointers = fields.map((keys) =>
    keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("")
  );
  const columns = pointers.map((pointer, at) => {
    const value = unmarked(`_values[${at + 1}]`);
    if (!pointers.some((other) => other.startsWith(`${pointer}/`))) return `${value} as c${at}`;
    return `case when not _is_object then null
      when json_type(_text, ${quoteText(pointer)}) <> 'OBJECT' then ${value} end as c${at}`;
  });
  const values = `json_extract_string(${exactJson("_text", "")}, [${pointers.map(quoteText).join(", ")}])`;
  return String.raw`(select ${["_row, _text, _is_object", ...columns].join(", ")} from (
    select *, case when _is_object then ${fields.length > 0 ? values : "null"} end as _values from (
      select ordinality as _row, _text, regexp_matches(_text, '^\s*\{') and json_valid(_text) as _is_object
      from read_csv(${exactPath(path)}, ${AS_WRITTEN}, delim = chr(31), quote = '', escape = '',
        columns = {_text: 'varchar'}) with ordinality)))`;
}

export const parquetFile = (path: string): string =>
  `read_parquet(${exactPath(path)}, hive_partitioning = false)`;

/** `types` are DuckDB's names for the types of the file's columns. */
export function scanParquet(path: string, types: readonly string[]): string {
  const columns = types.map((type, at) => `nullif(${asText(`p${at}`, type)}, '') as c${at}`);
  return `(select _row, ${columns.join(", ")}
    from ${parquetFile(path)} with ordinality as stored (${
    types.map((_, at) => `p${at}`).join(", ")
  }, _row))`;
}

function asText(column: string, type: string): string {
  const text = `cast(${column} as varchar)`;
  if (/^(STRUCT|MAP|UNION|VARIANT)|\]$/.test(type)) return `cast(cast(${column} as json) as varchar)`;
  // Older writers store text as bytes, without saying so.
  if (type === "BLOB") return `coalesce(try(decode(${column})), ${text})`;
  if (type !== "FLOAT" && type !== "DOUBLE") return text;
  return `case when contains(${text}, 'e') then without_exponent(${text}) else ${text} end`;
}
