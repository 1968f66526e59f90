/** The rows of a regular CSV file, which an engine reads where it lies. */
import { fieldNames } from "../../engine/engine.ts";
import { names, raw, type Sql, sql } from "../../engine/sql.ts";
import type { Survey } from "./csv_survey.ts";
import type { Extract } from "./extract.ts";
import type { HeaderRow } from "./header_row.ts";

export const TOO_MANY = "too_many_fields";

export type Shape = HeaderRow & { delimiter: string };

export type Rows = Pick<Extract, "rows" | "isLocal" | "isTrimmed" | "plainCsv" | "query">;

/** When every row is too long, the file may just end each with a delimiter, which converting finds out. */
export const isPlain = ({ overlong, records }: Survey, { skip }: Shape): boolean =>
  overlong.length < Math.max(1, records - skip);

/** If `path` is only a piece of the file, `before` records precede it, and the survey ends where it does. */
export function inPlace(path: string, shape: Shape, survey: Survey, before: number = 0): Rows {
  const { delimiter, headers, skip } = shape;
  const { hasCr, hasQuotedBreaks, isTrimmed, overlong, shifts } = survey;
  const width = Math.max(2, survey.width, headers.length);
  const file = { format: "csv", path, delimiter, hasCr, width, hasQuotedBreaks } as const;
  const isLineByLine = before === 0 && overlong.length === 0 && shifts.length === 0;
  return {
    rows: Math.max(0, survey.records - Math.max(skip, before)),
    isLocal: false,
    isTrimmed,
    plainCsv: isLineByLine ? { ...file, skip } : undefined,
    async query(engine) {
      const relation = raw(await engine.scanFile(file));
      const row = sql`(_row + ${before})`;
      const ahead = linesAhead(row, [{ row: 0, ahead: 0 }, ...shifts]);
      const isOverlong = overlong.length > 0 ? sql`${row} in (${overlong})` : sql`false`;
      const surplus = names(fieldNames(width - headers.length, headers.length));
      const extra = overlong.length === 0 ? sql`null` : sql`nullif(concat_ws(${delimiter}, ${surplus}), '')`;
      const fields = names(fieldNames(headers.length));
      return sql`
        select
          ${row} + ${ahead} as _line,
          case when ${isOverlong} then ${TOO_MANY} end as _problem,
          case when ${isOverlong} then ${extra} end as _extra,
          ${fields}
        from ${relation} as delivered
        where ${row} > ${skip}`;
    },
  };
}

/** A binary search of the shifts, in SQL. */
function linesAhead(row: Sql, shifts: Survey["shifts"]): Sql {
  const middle = shifts.length >> 1;
  const shift = shifts[middle];
  if (shifts.length === 1) return sql`${shift.ahead}`;
  const before = linesAhead(row, shifts.slice(0, middle));
  const after = linesAhead(row, shifts.slice(middle));
  return sql`case when ${row} < ${shift.row} then ${before} else ${after} end`;
}
