/** How DuckDB reads a landing file where it lies, with every value as text. */
import { fieldNames, type PlainFile } from "../engine.ts";
import { exactJson, unmarked } from "../json_numbers.ts";
import { quoteText } from "../sql.ts";
import { exactPath } from "./parquet.ts";

type Plain<Format> = Extract<PlainFile, { format: Format }>;

/** Room for the longest record that ingestion lets through, in any script and with its quotes doubled. */
const MAX_LINE_BYTES = 8_000_000;
const BUFFER_BYTES = 2 * MAX_LINE_BYTES;

const AS_WRITTEN = `auto_detect = false, header = false, compression = 'none', hive_partitioning = false,
  max_line_size = ${MAX_LINE_BYTES}, buffer_size = ${BUFFER_BYTES}`;

export type CsvFile = Plain<"csv">;

export function scanCsv(file: CsvFile): string {
  const columns = fieldNames(file.width).join(", ");
  const rows = numberedCsv([file.path], file);
  return `(select ordinality as _row, ${columns} from ${rows})`;
}

/** The same for small files that are written alike. `_file` is the place of a row's file among them, from 1. */
export function scanCsvFiles(paths: readonly string[], format: Omit<CsvFile, "path">): string {
  const columns = fieldNames(format.width).join(", ");
  const rows = numberedCsv(paths, format);
  return `(
    select
      cast(file_index as int) + 1 as _file,
      row_number() over (partition by file_index order by ordinality) as _row,
      ${columns}
    from ${rows}
  )`;
}

function numberedCsv(paths: readonly string[], format: Omit<CsvFile, "path">): string {
  const types = fieldNames(format.width).map((column) => `${column}: 'varchar'`).join(", ");
  const files = paths.map(exactPath).join(", ");
  const separator = quoteText(format.delimiter);
  // Left to itself, DuckDB takes the first line break for the line end, even inside quotes.
  const lineEnd = format.hasCr ? "\\r\\n" : "\\n";
  // The parallel reader cannot combine padding with quoted line breaks.
  const isParallel = !format.hasQuotedBreaks;
  return `read_csv(
      [${files}], ${AS_WRITTEN}, delim = ${separator}, quote = '"', escape = '"',
      new_line = '${lineEnd}', null_padding = true, parallel = ${isParallel}, columns = {${types}}
    ) with ordinality`;
}

/** Lines are read as a CSV of one column, since the JSON reader loses blank lines and the text of bad ones. */
export function scanJsonLines({ path, fields }: Plain<"jsonl">): string {
  const pointers = fields.map((keys) =>
    keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("")
  );
  const fieldColumns = pointers.map((pointer, at) => {
    const position = at + 1;
    const value = unmarked(`_values[${position}]`);
    if (!pointers.some((other) => other.startsWith(`${pointer}/`))) return `${value} as c${at}`;
    const jsonPath = quoteText(pointer);
    return `case when not _is_object then null
      when json_type(_text, ${jsonPath}) <> 'OBJECT' then ${value} end as c${at}`;
  });
  const columns = ["_row", "_text", "_is_object", ...fieldColumns].join(", ");
  const json = exactJson("_text", "");
  const jsonPaths = pointers.map(quoteText).join(", ");
  const values = fields.length > 0 ? `json_extract_string(${json}, [${jsonPaths}])` : "null";
  const file = exactPath(path);
  const lines = String.raw`
    select
      ordinality as _row,
      _text,
      regexp_matches(_text, '^\s*\{') and json_valid(_text) as _is_object
    from read_csv(
      ${file}, ${AS_WRITTEN}, delim = chr(31), quote = '', escape = '', columns = {_text: 'varchar'}
    ) with ordinality`;
  const parsed = `select *, case when _is_object then ${values} end as _values from (${lines})`;
  return `(select ${columns} from (${parsed}))`;
}

export function parquetFile(path: string): string {
  const file = exactPath(path);
  return `read_parquet(${file}, hive_partitioning = false)`;
}

/** `types` are DuckDB's names for the types of the file's columns. */
export function scanParquet(path: string, types: readonly string[]): string {
  const file = parquetFile(path);
  const aliases = types.map((_, at) => `p${at}`).join(", ");
  const columns = types.map((type, at) => {
    const text = asText(`p${at}`, type);
    return `nullif(${text}, '') as c${at}`;
  }).join(", ");
  return `(select _row, ${columns} from ${file} with ordinality as stored (${aliases}, _row))`;
}

function asText(column: string, type: string): string {
  const text = `cast(${column} as varchar)`;
  if (/^(STRUCT|MAP|UNION|VARIANT)|\]$/.test(type)) return `cast(cast(${column} as json) as varchar)`;
  // Older writers store text as bytes, without saying so.
  if (type === "BLOB") return `coalesce(try(decode(${column})), ${text})`;
  if (type !== "FLOAT" && type !== "DOUBLE") return text;
  return `case when contains(${text}, 'e') then without_exponent(${text}) else ${text} end`;
}
