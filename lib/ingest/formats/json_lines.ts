// deno-lint-ignore-file no-control-regex
import { join } from "node:path";
import { fieldNames } from "../../engine/engine.ts";
import { names, raw, sql } from "../../engine/sql.ts";
import { storageOf } from "../../workspace/storage.ts";
import { checkRecordLength, Refusal } from "../refusal.ts";
import { decode, encodingOf, markedEncoding } from "./encoding.ts";
import type { Extract, Hints } from "./extract.ts";
import { findFields } from "./json_fields.ts";
import { findLines, withLinesSpread } from "./json_nested_lines.ts";
import { findNesting, type FoundNesting, nestedRows, type Read } from "./json_nesting.ts";
import { asLines, jsonLines } from "./json_records.ts";
import { surveyLines } from "./json_survey.ts";

const REPLACEMENT_CHARACTER = "\ufffd";

/** Reads JSON Lines. A clean UTF-8 file is read by the engine where it lies; any other is converted. */
export async function readJsonLines(
  path: string,
  head: Uint8Array,
  hints: Hints,
): Promise<Extract | undefined> {
  const format = "JSON Lines";
  // Keys are nearly always ASCII, so they are found before the encoding is known.
  const linesIn = (encoding: string): Read => () => jsonLines(decode(path, encoding));
  const nesting = await findNesting(linesIn(markedEncoding(head) ?? "utf-8"), hints);
  if (nesting) {
    const encoding = await encodingOf(path, head, hints);
    return await readNested(linesIn(encoding), nesting, { format, encoding }, hints);
  }
  const isUtf8 = (markedEncoding(head) ?? "utf-8") === "utf-8";
  const rows = isUtf8 ? await surveyLines(storageOf(path).stream(path)) : undefined;
  if (rows !== undefined) return await extractOf(path, rows, false, { format, encoding: "utf-8" }, hints);
  const encoding = await encodingOf(path, head, hints);
  return await fromLines(withPlainLineEnds(decode(path, encoding)), { format, encoding }, hints);
}

/** Reads records whose layout says where their rows are. */
export function readNested(
  read: Read,
  nesting: FoundNesting,
  how: Extract["how"],
  hints: Hints,
): Promise<Extract | undefined> {
  const lists = nesting.lists.map((list) => list === "." ? "the records" : `"${list}"`).join(", ");
  const rows = asLines(nestedRows(read, nesting));
  return fromLines(rows, { ...how, rows: `one for each of ${lists}` }, { ...hints, lineRoleOf: undefined });
}

/** Reads text that has a record on each line, ended by LF, through a copy. */
export async function fromLines(
  texts: AsyncIterable<string>,
  how: Extract["how"],
  hints: Hints,
): Promise<Extract | undefined> {
  const copy = join(hints.scratch, `${crypto.randomUUID()}.jsonl`);
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const text of texts) {
      // An old DOS tool ends its files with Ctrl-Z, and files that were joined keep their byte-order marks.
      const bare = text.replaceAll(/^\ufeff|^\x1a$/gm, "");
      yield new TextEncoder().encode(bare.replaceAll(/[\x00-\x08\x0b-\x1f]/g, REPLACEMENT_CHARACTER));
    }
  }
  await Deno.writeFile(copy, ReadableStream.from(bytes()));
  return await extractOf(copy, (await surveyLines(storageOf(copy).stream(copy)))!, true, how, hints);
}

async function* withPlainLineEnds(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  let line = 1;
  for await (const text of texts) {
    // A last CR may yet be followed by its LF.
    const lines = (rest + text).split(/\r*\n|\r(?!$)/);
    rest = lines.pop()!;
    checkRecordLength(rest.length, line += lines.length);
    yield lines.map((one) => `${one}\n`).join("");
  }
  yield rest.replace(/\r$/, "");
}

async function extractOf(
  path: string,
  rows: number,
  isLocal: boolean,
  how: Extract["how"],
  hints: Hints,
): Promise<Extract | undefined> {
  if (rows === 0) return undefined;
  const found = await findFields(hints.duckdb, path);
  if (found.length === 0) {
    throw new Refusal('it holds no JSON object with a value. Export each row as one, such as {"sku": "A1"}.');
  }
  const lines = hints.lineRoleOf && findLines(found, hints.lineRoleOf);
  if (lines) {
    const spread = withLinesSpread(decode(path, "utf-8"), lines);
    const rowsAre = `one for each of "${lines.join(".")}"`;
    return await fromLines(spread, { ...how, rows: rowsAre }, { ...hints, lineRoleOf: undefined });
  }
  const fields = found.map(({ keys }) => keys);
  const isGarbled = isLocal ? sql`contains(_text, ${REPLACEMENT_CHARACTER})` : sql`false`;
  const columns = names(fieldNames(fields.length));
  return {
    headers: fields.map((keys) => keys.join(".").trim()),
    nativeNumbers: found.flatMap(({ isNumber }, at) => isNumber ? [at] : []),
    partlyNative: found.flatMap(({ isNumber, hasPoint }, at) => hasPoint && !isNumber ? [at] : []),
    how,
    rows,
    isLocal,
    async query(engine) {
      const file = raw(await engine.scanFile({ format: "jsonl", path, fields }));
      return sql`
        select
          _row as _line,
          case
            when ${isGarbled} then 'invalid_encoding'
            when not _is_object then 'invalid_json'
          end as _problem,
          case when not _is_object then _text end as _extra,
          ${columns}
        from ${file} as delivered
        where matches(_text, '[^ \t]')`;
    },
  };
}
