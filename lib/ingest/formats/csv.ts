import { isUtf8 } from "node:buffer";
import { fieldNames } from "../../engine/engine.ts";
import { names, sql } from "../../engine/sql.ts";
import { storageOf } from "../../workspace/storage.ts";
import { Refusal } from "../refusal.ts";
import { airbyteColumnOf } from "./airbyte_column.ts";
import { LF } from "./ascii.ts";
import { inPlace, isPlain, type Rows, type Shape, TOO_MANY } from "./csv_in_place.ts";
import { inPieces } from "./csv_pieces.ts";
import { CsvParser } from "./csv_records.ts";
import { surveyCsv } from "./csv_survey.ts";
import { decode, encodingOf, markedEncoding } from "./encoding.ts";
import type { Extract, Hints, PiecedExtract } from "./extract.ts";
import { findHeader, HEADER_SEARCH_ROWS } from "./header_row.ts";
import { spool, type SpooledRow } from "./spool.ts";

const DELIMITERS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe" };
const SNIFFED_LINES = 500;

/** Reads delimited text. A regular UTF-8 file is read by the engine where it lies; any other is converted. */
export async function readCsv(
  path: string,
  head: Uint8Array,
  hints: Hints,
): Promise<Extract | PiecedExtract> {
  if ((markedEncoding(head) ?? "utf-8") === "utf-8") {
    const shape = sniff(new TextDecoder().decode(head), hints);
    const description = describe(shape, "utf-8");
    const { scratch, pieceBytes } = hints;
    const startsPlainly = (): boolean =>
      isUtf8(head.subarray(0, head.lastIndexOf(LF))) && airbyteColumnOf(shape.headers) === undefined;
    if (pieceBytes && startsPlainly()) return inPieces(path, shape, description, { scratch, pieceBytes });
    const survey = await surveyCsv(storageOf(path).stream(path), shape.delimiter, shape.headers.length);
    if (survey && isPlain(survey, shape)) return { ...description, ...inPlace(path, shape, survey) };
  }
  const encoding = await encodingOf(path, head, hints);
  const shape = sniff(new TextDecoder(encoding).decode(head), hints);
  return {
    ...describe(shape, encoding),
    ...await converted(decode(path, encoding), shape, hints),
    isTrimmed: false,
  };
}

const describe = ({ headers, delimiter }: Shape, encoding: string): Omit<PiecedExtract, "pieces"> => ({
  headers,
  nativeNumbers: [],
  how: { format: "CSV", encoding, delimiter: DELIMITERS[delimiter] },
  isLocal: false,
});

/** The delimiter is the one that a `sep=` line names, or else the one that gives the best header. */
function sniff(head: string, hints: Hints): Shape {
  const declared = head.match(/^"?sep=([,;\t|])"?[,;\t|]*[\r\n]/i)?.[1];
  const lines = head.slice(0, 1 << 18).split(/(?<=\n)/, SNIFFED_LINES).join("");
  const shapes = (declared ? [declared] : Object.keys(DELIMITERS)).flatMap((delimiter) => {
    const rows = new CsvParser(delimiter).push(lines, true, HEADER_SEARCH_ROWS).map(({ fields }) => fields);
    return rows.length > 0 ? [{ ...findHeader(rows, hints), delimiter }] : [];
  });
  if (shapes.length === 0) throw new Refusal("it holds no header.");
  return shapes.sort((left, right) =>
    right.known - left.known || right.headers.length - left.headers.length
  )[0];
}

async function converted(
  texts: AsyncIterable<string>,
  { delimiter, headers: { length: width }, skip }: Shape,
  { scratch }: Hints,
): Promise<Rows> {
  const parser = new CsvParser(delimiter, width);
  let toSkip = skip;
  let endingInDelimiter = 0;
  const take = (text: string, isLast: boolean): SpooledRow[] =>
    // An old DOS tool ends its files with Ctrl-Z.
    parser.push(text, isLast).filter(({ fields }) => fields.join() !== "\x1a" && toSkip-- <= 0).map(
      (record) => {
        const extra = record.fields.slice(width);
        if (extra.length === 1 && extra[0] === "") endingInDelimiter++;
        const isGarbled = record.fields.some((field) => field.includes("\ufffd") || field.includes("\0"));
        const problem = record.problem ??
          (extra.length > 0 ? TOO_MANY : isGarbled ? "invalid_encoding" : undefined);
        return {
          line: record.line,
          fields: record.fields.slice(0, width),
          problem,
          extra: extra.filter(Boolean).join(delimiter),
        };
      },
    );
  async function* batches(): AsyncGenerator<SpooledRow[]> {
    for await (const text of texts) yield take(text, false);
    yield take("", true);
  }
  const spooled = await spool(batches(), scratch, () => width);
  if (endingInDelimiter < Math.max(2, spooled.rows)) return spooled;
  return {
    ...spooled,
    async query(engine) {
      const fields = names(fieldNames(width));
      const rows = await spooled.query(engine);
      return sql`
        select _line, nullif(_problem, ${TOO_MANY}) as _problem, _extra, ${fields}
        from (${rows}) as delivered`;
    },
  };
}
