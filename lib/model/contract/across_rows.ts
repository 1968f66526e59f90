/** The parts of a reading that look at other rows of a file. They see all of it, with its corrections in place. */
import { name, names, raw, type Sql, sql } from "../../engine/sql.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import type { Reading } from "../../ingest/reading.ts";
import { cellText, columnText, holds, type StoredCondition } from "../../ingest/stored_cells.ts";
import { markReplaced, ORIGIN, ORIGIN_LINE } from "./corrections.ts";
import { type Batch, correctionsOf, type Input, numbersOf, textOf } from "./batch.ts";
import type { ContractSpec } from "./spec.ts";

export const looksAcrossRows = ({ columns, lineParts }: Reading): boolean =>
  lineParts !== undefined || Object.values(columns).some(({ fillsDown }) => fillsDown);

/** The bronze rows of a group's files, their originals and their corrections, with where each stands. */
export function wholeFiles(input: Input, group: readonly Batch[]): Sql {
  const corrections = correctionsOf(input);
  const [{ reading }] = group;
  if (corrections.length === 0 && !reading.isCorrection) {
    const own = rowsOfBatches(input.bronze, numbersOf(group));
    return sql`(
      select *, _delivery as _origin, _line as _origin_line, false as _replaced
      from ${own} as stored)`;
  }
  const related = input.batches.filter((batch) =>
    group.includes(batch) || corrections.includes(batch) ||
    (reading.isCorrection && !batch.reading.isCorrection && looksAcrossRows(batch.reading))
  );
  const stored = rowsOfBatches(input.bronze, numbersOf(related));
  const placed = sql`select *, ${ORIGIN} as _origin, ${ORIGIN_LINE} as _origin_line from ${stored} as stored`;
  if (corrections.length === 0) return sql`(select *, false as _replaced from (${placed}) as placed)`;
  const marked = markReplaced(placed, rowsOfBatches(input.bronze, numbersOf(corrections)));
  return sql`(${marked})`;
}

/** A row's own text, or else that of the nearest row above, if the row meets the condition. */
export function filledDown(own: Sql, condition: StoredCondition, reading: Reading): Sql {
  const isMet = holds(condition, reading);
  const above = sql`max_by(${own}, case when ${own} is not null and not _replaced then _origin_line end)
    over (partition by _origin order by _origin_line)`;
  return sql`coalesce(${own}, case when ${isMet} then ${above} end)`;
}

/** What the parts of one line share; null for a row that stands alone. */
export function lineKey(reading: Reading): Sql {
  if (!reading.lineParts) return sql`cast(null as string)`;
  const { key, keyColumn, when } = reading.lineParts;
  const isPart = holds(when, reading);
  const column = keyColumn && reading.columns[keyColumn];
  const cells = [
    ...key.map((from) => cellText(from, reading)),
    ...column ? [columnText(column, reading)] : [],
  ]
    .map((cell) => sql`coalesce(${cell}, '')`);
  return sql`case when _problem is null and ${isPart} then concat_ws(chr(31), ${cells}) end`;
}

const LINE = sql`partition by _origin, _replaced, _line_key`;

/**
 * Typed rows in which the first part of each line holds the line's sums. If one part is unreadable, so is the sum,
 * and that part is not passed over, so that it is held back and can be corrected.
 */
export function withPartsAdded(
  spec: ContractSpec,
  rows: Sql,
  { sums, laterValues, startsAtEnd }: NonNullable<Reading["lineParts"]>,
  facts: readonly string[],
  inputs: readonly string[],
): Sql {
  const unreadableText = (input: string): Sql => {
    const value = name(input);
    const text = name(textOf(input));
    return sql`case when ${value} is null then ${text} end`;
  };
  const ownUnreadable = [...sums.map(unreadableText), null];
  const place = startsAtEnd ? sql`_origin_line desc` : sql`_origin_line`;
  const ranked = sql`
    select
      *,
      case when _line_key is not null then row_number() over (${LINE} order by ${place}, _batch, _line) end as _part
    from (${rows}) as parts`;
  const columns = inputs.flatMap((input) => {
    const value = name(input);
    const text = name(textOf(input));
    if (Object.hasOwn(laterValues, input)) {
      const later = laterValues[input];
      const isPassedOver = sql`_part > 1 and coalesce(${ownUnreadable}) is null`;
      return [value, text].map((one) =>
        sql`case when ${isPassedOver} then ${later} else ${one} end as ${one}`
      );
    }
    if (!sums.includes(input)) return [value, text];
    const unreadable = unreadableText(input);
    const anyUnreadable = sql`max(${unreadable}) over (${LINE})`;
    const type = raw(spec.inputs[input].type);
    const total = sql`try_cast(coalesce(sum(${value}) over (${LINE}), 0) as ${type})`;
    return [
      sql`case when coalesce(_part, 0) <> 1 then ${value} when ${anyUnreadable} is null then ${total} end as ${value}`,
      sql`case when _part = 1 then coalesce(${anyUnreadable}, max(${text}) over (${LINE}), '0') else ${text} end as ${text}`,
    ];
  });
  const carried = names(facts);
  return sql`select ${carried}, ${columns} from (${ranked}) as ranked`;
}
