/** A row in a file of corrections names an original row, and takes its place. */
import { name, type Part, type Sql, sql } from "../../engine/sql.ts";
import { CORRECTS_HEADER } from "../../ingest/headers.ts";
import { positionOf } from "./positions.ts";

/** One part of the row id that the bronze row `stored` corrects: 1 is the delivery, and 2 is the line. */
function correctedPart(part: number): Sql {
  const rowId = name(CORRECTS_HEADER, "stored");
  return sql`nullif(regexp_extract(${rowId}, '^\s*([0-9a-f]{16}):(\d{1,12})\s*$', ${part}), '')`;
}

const correctedDelivery = correctedPart(1);
const correctedLine = correctedPart(2);

/** The delivery and the line of a correction's original. A row that names none is its own original. */
export const ORIGIN: Sql = sql`coalesce(${correctedDelivery}, _delivery)`;
export const ORIGIN_LINE: Sql = sql`coalesce(cast(${correctedLine} as long), _line)`;

/** Adds `_replaced` to typed rows. Of a row and the `corrections` that name it, only the last correction counts. */
export function markReplaced(rows: Sql, corrections: Part): Sql {
  const typedPosition = positionOf("typed");
  const storedPosition = positionOf("stored");
  const lastCorrections = sql`
    select
      ${ORIGIN} as origin,
      ${ORIGIN_LINE} as origin_line,
      max(${storedPosition}) as latest
    from ${corrections} as stored
    group by 1, 2`;
  return sql`
    select
      typed.*,
      coalesce(corrections.latest <> ${typedPosition}, false) as _replaced
    from (${rows}) as typed
    left join (${lastCorrections}) as corrections
      on corrections.origin = typed._origin and corrections.origin_line = typed._origin_line`;
}
