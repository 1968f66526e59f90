import { names, raw, type Sql, sql } from "../../engine/sql.ts";
import { storageOf } from "../../workspace/storage.ts";
import { Refusal } from "../refusal.ts";
import { CsvParser } from "./csv_records.ts";
import { type Survey, surveyCsv } from "./csv_survey.ts";
import { decode, encodingOf, markedEncoding } from "./encoding.ts";
import { type Extract, fieldNames, type Hints } from "./extract.ts";
import { findHeader, HEADER_SEARCH_ROWS, type HeaderRow } from "./header_row.ts";
import { spool, type SpooledRow } from "./spool.ts";

const DELIMITERS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe" };
const TOO_MANY = "too_many_fields";

type Shape = HeaderRow & { delimiter: string };
type Rows = Pick<Extract, "rows" | "isLocal" | "query">;

/** Reads delimited text. A regular UTF-8 file is read by the engine where it lies; any other is converted. */
export async function readCsv(path: string, head: Uint8Array, hints: Hints): Promise<Extract> {
  let encoding = markedEncoding(head) ?? "utf-8";
  let shape = sniff(new TextDecoder(encoding).decode(head), hints);
  const survey = encoding === "utf-8" &&
    await surveyCsv(storageOf(path).stream(path), shape.delimiter, shape.headers.length);
  // When every row is too long, the file may just end each with a delimiter, which converting finds out.
  const isPlain = survey && survey.overlong.length < Math.max(1, survey.records - shape.skip);
  if (!isPlain) {
    encoding = await encodingOf(path, head, hints);
    shape = sniff(new TextDecoder(encoding).decode(head), hints);
  }
  return {
    ...isPlain ? inPlace(path, shape, survey) : await converted(decode(path, encoding), shape, hints),
    headers: shape.headers,
    nativeNumbers: [],
    isTrimmed: isPlain && survey.isTrimmed,
    how: { format: "CSV", encoding, delimiter: DELIMITERS[shape.delimiter] },
  };
}

/** The delimiter is the one that a `sep=` line names, or else the one that gives the best header. */
function sniff(head: string, hints: Hints): Shape {
  const declared = head.match(/^"?sep=([,;\t|])"?[,;\t|]*[\r\n]/i)?.[1];
  const sample = head.slice(0, 1 << 18);
  const shapes = (declared ? [declared] : Object.keys(DELIMITERS)).flatMap((delimiter) => {
    const rows = new CsvParser(delimiter).push(sample.split(/(?<=\n)/, 500).join(""), true)
      .slice(0, HEADER_SEARCH_ROWS).map(({ fields }) => fields);
    return rows.length > 0 ? [{ ...findHeader(rows, hints), delimiter }] : [];
  });
  if (shapes.length === 0) throw new Refusal("it holds no header.");
  return shapes.sort((left, right) =>
    right.known - left.known || right.headers.length - left.headers.length
  )[0];
}

function inPlace(path: string, { delimiter, headers, skip }: Shape, survey: Survey): Rows {
  const { hasCr, hasQuotedBreaks, overlong } = survey;
  const width = Math.max(2, survey.width, headers.length);
  const isOverlong = overlong.length > 0 ? sql`_row in (${overlong})` : sql`false`;
  const surplus = names(fieldNames(width - headers.length, headers.length));
  const extra = overlong.length === 0 ? sql`null` : sql`nullif(concat_ws(${delimiter}, ${surplus}), '')`;
  const ahead = linesAhead([{ row: 0, ahead: 0 }, ...survey.shifts]);
  const fields = names(fieldNames(headers.length));
  return {
    rows: survey.records - skip,
    isLocal: false,
    async query(engine) {
      const file = raw(
        await engine.scanFile({ format: "csv", path, delimiter, hasCr, width, hasQuotedBreaks }),
      );
      return sql`
        select
          _row + ${ahead} as _line,
          case when ${isOverlong} then ${TOO_MANY} end as _problem,
          case when ${isOverlong} then ${extra} end as _extra,
          ${fields}
        from ${file} as delivered
        where _row > ${skip}`;
    },
  };
}

/** A binary search of the shifts, in SQL. */
function linesAhead(shifts: Survey["shifts"]): Sql {
  const middle = shifts.length >> 1;
  const shift = shifts[middle];
  if (shifts.length === 1) return sql`${shift.ahead}`;
  const before = linesAhead(shifts.slice(0, middle));
  const after = linesAhead(shifts.slice(middle));
  return sql`case when _row < ${shift.row} then ${before} else ${after} end`;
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
