/** Bronze text as a contract's typed input columns. Files that are read alike share one branch of the query. */
import { join, name, names, type Part, Scoped, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { kindOf } from "../../ingest/evidence.ts";
import { UNPLACED_HEADER } from "../../ingest/headers.ts";
import type { Reading } from "../../ingest/reading.ts";
import { readingSteps } from "../../ingest/values.ts";
import type { TableSpec } from "../../lake/table.ts";
import { CHANGE_OP } from "./changes.ts";
import { markReplaced, ORIGIN, ORIGIN_LINE } from "./corrections.ts";
import type { ContractSpec } from "./spec.ts";

/** One delivery of a dataset, and how it is read. */
export interface Batch {
  number: number;
  delivery: string;
  file: string;
  feed: string | null;
  rows: number;
  /** The as-of day of the run that read it. */
  day: string;
  headers: readonly string[];
  /** Its bytes were delivered before. */
  isRepeat: boolean;
  reading: Reading;
}

/** A contract's bronze rows. */
export interface Input {
  bronze: TableSpec;
  /** All of the dataset's batches but the copies, in order. */
  batches: readonly Batch[];
  /** The numbers of the batches that only copy a file of another folder. Their rows have no effect. */
  copies: readonly number[];
}

/** What every typed row has, besides its inputs and their text. */
export const ROW_FACTS = [
  "_delivery",
  "_batch",
  "_line",
  "_problem",
  "_feed",
  "_variant",
  "_repeat",
  "_origin",
  "_origin_line",
  "_delivered_on",
];

export const textOf = (input: string): string => `_text_${input}`;

export const numbersOf = (batches: readonly Batch[]): number[] => batches.map(({ number }) => number);

/** The typed rows of `batches` for which `only`, a condition on the bronze row `stored`, holds. */
export function typedRows(spec: ContractSpec, input: Input, batches: readonly Batch[], only: Part): Sql {
  const alike = Map.groupBy(
    batches,
    ({ reading, feed, isRepeat }) => JSON.stringify([reading, feed, isRepeat]),
  );
  const rows = unionAll([...alike.values()].map((group) => typedGroup(spec, input, group, only)));
  const corrections = input.batches.filter(({ reading, isRepeat }) => reading.isCorrection && !isRepeat);
  if (corrections.length === 0) return sql`select *, false as _replaced from (${rows}) as typed`;
  return markReplaced(rows, rowsOfBatches(input.bronze, numbersOf(corrections)));
}

/** The typed rows of batches that are read alike. Each layer of the query takes every input one step further. */
function typedGroup(spec: ContractSpec, input: Input, group: readonly Batch[], only: Part): Sql {
  const [{ reading }] = group;
  const columns = Object.keys(spec.inputs);
  const carried = names([...ROW_FACTS, ...columns.map(textOf)]);
  const steps = columns.map((column) => readingSteps(spec.inputs[column], reading.columns[column]?.spelling));
  const layers = Math.max(1, ...steps.map(({ length }) => length));
  let rows = textRows(spec, input, group, only);
  for (let layer = 0; layer < layers; layer++) {
    const values = columns.map((column, at) => {
      const earlier = name(layer === 0 ? textOf(column) : column, "earlier");
      const value = steps[at][layer]?.(earlier) ?? earlier;
      const alias = name(column);
      return sql`${value} as ${alias}`;
    });
    rows = sql`select ${carried}, ${values} from (${rows}) as earlier`;
  }
  if (!spec.timezone) return rows;
  const inOwnZone = new Scoped({ timezone: spec.timezone }, rows);
  return sql`${inOwnZone}`;
}

/** The facts of each row, and the text of each input. */
function textRows(spec: ContractSpec, input: Input, group: readonly Batch[], only: Part): Sql {
  const [{ reading, isRepeat }] = group;
  const facts = factsOf(input, group);
  const variant = reading.variant ?? null;
  const day = deliveredOn(spec, group);
  const texts = Object.keys(spec.inputs).map((column) => {
    const text = inputText(spec, reading, column);
    const alias = name(textOf(column));
    return sql`${text} as ${alias}`;
  });
  const stored = rowsOfBatches(input.bronze, numbersOf(group));
  return sql`
    select
      _delivery,
      _batch,
      _line,
      ${facts},
      cast(${variant} as string) as _variant,
      ${isRepeat} as _repeat,
      cast(${day} as date) as _delivered_on,
      ${texts}
    from ${stored} as stored
    where ${only}`;
}

/** A row's facts in bronze. A correction takes the place, and so the feed, of the row that it names. */
function factsOf({ bronze, batches }: Input, group: readonly Batch[]): Sql {
  const [{ reading, feed }] = group;
  const ownFeed = sql`cast(${feed} as string)`;
  if (!reading.isCorrection) {
    return sql`_problem, ${ownFeed} as _feed, _delivery as _origin, _line as _origin_line`;
  }
  const others = batches.filter((one) => one.number < group.at(-1)!.number && one.feed !== feed);
  const otherFeeds = [...Map.groupBy(others, (one) => one.feed)].map(([other, itsBatches]) => {
    const deliveries = itsBatches.map(({ delivery }) => delivery);
    return sql`case when ${ORIGIN} in (${deliveries}) then ${other} end`;
  });
  const feeds = [...otherFeeds, ownFeed];
  const unplacedColumn = name(UNPLACED_HEADER, "stored");
  const unplaced = bronze.columns[UNPLACED_HEADER] ? sql`clean_text(${unplacedColumn})` : null;
  return sql`
    coalesce(_problem, case when ${unplaced} is not null then 'unplaced_text' end) as _problem,
    coalesce(${feeds}) as _feed,
    ${ORIGIN} as _origin,
    ${ORIGIN_LINE} as _origin_line`;
}

function deliveredOn({ changes }: ContractSpec, group: readonly Batch[]): Part {
  if (!changes?.isHistory) return null;
  const days = [...Map.groupBy(group, ({ day }) => day)].map(([day, batches]) => {
    const numbers = numbersOf(batches);
    return sql`when _batch in (${numbers}) then ${day}`;
  });
  const whens = join(days, " ");
  return sql`case ${whens} end`;
}

/** The trimmed text of one input in the bronze row `stored`. */
function inputText(spec: ContractSpec, reading: Reading, column: string): Sql {
  const from = reading.columns[column]?.from;
  if (!from) return sql`cast(null as string)`;
  let text = name(from, "stored");
  if (reading.isCorrection) {
    // The export put an apostrophe before text that a spreadsheet would have run.
    text = sql`regex_replace(${text}, '^''([-+=@\t\r])', '\1')`;
  }
  if (reading.columns[CHANGE_OP]?.from && kindOf(spec.inputs[column]) === "time") {
    // Debezium writes a date as days since 1970, which would pass for a spreadsheet's day number.
    const day = sql`plus_days(cast('1970-01-01' as date), try_cast(${text} as int))`;
    text = sql`case when matches(${text}, '^\d{1,5}$') then cast(${day} as string) else ${text} end`;
  }
  return reading.isTrimmed && !reading.isCorrection ? text : sql`clean_text(${text})`;
}
