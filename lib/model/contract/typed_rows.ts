/** Bronze text as a contract's typed input columns. Files that are read alike share one branch of the query. */
import { join, name, names, type Part, raw, Scoped, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { kindOf } from "../../ingest/evidence.ts";
import { CORRECTS_HEADER, UNPLACED_HEADER } from "../../ingest/headers.ts";
import type { Reading } from "../../ingest/reading.ts";
import { readingSteps } from "../../ingest/values.ts";
import type { TableSpec } from "../../lake/table.ts";
import { CHANGE_OP } from "./changes.ts";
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
  /** All of the dataset's batches, in order. */
  batches: readonly Batch[];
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

/** A row's batch and line as one number, which grows with each row. */
export const positionOf = (alias: string): Sql => raw(`(${alias}._batch * 10000000000 + ${alias}._line)`);

/** The typed rows of `batches` for which `only`, a condition on the bronze row `stored`, holds. */
export function typedRows(spec: ContractSpec, input: Input, batches: readonly Batch[], only: Part): Sql {
  const alike = Map.groupBy(
    batches,
    ({ reading, feed, isRepeat }) => JSON.stringify([reading, feed, isRepeat]),
  );
  const rows = unionAll([...alike.values()].map((group) => typedGroup(spec, input, group, only)));
  const mending = input.batches.filter(({ reading, isRepeat }) => reading.isCorrection && !isRepeat);
  if (mending.length === 0) return sql`select *, false as _replaced from (${rows}) as typed`;
  // Of a row and the corrections that name it, only the last correction counts.
  return sql`select typed.*, coalesce(mends.latest <> ${positionOf("typed")}, false) as _replaced
    from (${rows}) as typed
    left join (
      select ${ORIGIN} as origin, ${ORIGIN_LINE} as origin_line, max(${positionOf("stored")}) as latest
      from ${rowsOfBatches(input.bronze, numbersOf(mending))} as stored group by 1, 2
    ) as mends on mends.origin = typed._origin and mends.origin_line = typed._origin_line`;
}

const mendsPart = (group: number): Sql =>
  sql`nullif(regexp_extract(${
    name(CORRECTS_HEADER, "stored")
  }, '^\s*([0-9a-f]{16}):(\d{1,12})\s*$', ${group}), '')`;
const ORIGIN = sql`coalesce(${mendsPart(1)}, _delivery)`;
const ORIGIN_LINE = sql`coalesce(cast(${mendsPart(2)} as long), _line)`;

/** A row's facts in bronze. A correction takes the place, and so the feed, of the row that it names. */
function factsOf({ bronze, batches }: Input, group: readonly Batch[]): Sql {
  const [{ reading, feed }] = group;
  if (!reading.isCorrection) {
    return sql`_problem, cast(${feed} as string) as _feed, _delivery as _origin, _line as _origin_line`;
  }
  const others = batches.filter((one) => one.number < group.at(-1)!.number && one.feed !== feed);
  const feeds = [...Map.groupBy(others, (one) => one.feed)].map(([other, ones]) =>
    sql`case when ${ORIGIN} in (${ones.map(({ delivery }) => delivery)}) then ${other} end`
  );
  const unplaced = bronze.columns[UNPLACED_HEADER]
    ? sql`clean_text(${name(UNPLACED_HEADER, "stored")})`
    : null;
  return sql`coalesce(_problem, case when ${unplaced} is not null then 'unplaced_text' end) as _problem,
    coalesce(${[
    ...feeds,
    sql`cast(${feed} as string)`,
  ]}) as _feed, ${ORIGIN} as _origin, ${ORIGIN_LINE} as _origin_line`;
}

function deliveredOn({ changes }: ContractSpec, group: readonly Batch[]): Part {
  if (!changes?.isHistory) return null;
  const days = [...Map.groupBy(group, ({ day }) => day)].map(([day, batches]) =>
    sql`when _batch in (${numbersOf(batches)}) then ${day}`
  );
  return sql`case ${join(days, " ")} end`;
}

function typedGroup(spec: ContractSpec, input: Input, group: readonly Batch[], only: Part): Sql {
  const [{ reading, isRepeat }] = group;
  const inputs = Object.keys(spec.inputs);
  const texts = inputs.map((column) => {
    const from = reading.columns[column]?.from;
    if (!from) return sql`cast(null as string) as ${name(textOf(column))}`;
    const stored = name(from, "stored");
    // The export put an apostrophe before text that a spreadsheet would have run.
    const text = reading.isCorrection ? sql`regex_replace(${stored}, '^''([-+=@\t\r])', '\1')` : stored;
    const op = reading.columns[CHANGE_OP]?.from;
    // Debezium writes a date as days since 1970, which would pass for a spreadsheet's day number.
    const value = op && kindOf(spec.inputs[column]) === "time"
      ? sql`case when matches(${text}, '^\d{1,5}$') then cast(plus_days(cast('1970-01-01' as date), try_cast(${text} as int)) as string) else ${text} end`
      : text;
    return sql`${reading.isTrimmed && !reading.isCorrection ? value : sql`clean_text(${value})`} as ${
      name(textOf(column))
    }`;
  });
  let rows = sql`select _delivery, _batch, _line, ${factsOf(input, group)},
      cast(${reading.variant ?? null} as string) as _variant, ${isRepeat} as _repeat, cast(${
    deliveredOn(spec, group)
  } as date) as _delivered_on, ${texts}
    from ${rowsOfBatches(input.bronze, numbersOf(group))} as stored where ${only}`;
  const steps = inputs.map((input) => readingSteps(spec.inputs[input], reading.columns[input]?.spelling));
  for (let layer = 0; layer < Math.max(1, ...steps.map(({ length }) => length)); layer++) {
    const values = inputs.map((input, at) => {
      const value = name(layer === 0 ? textOf(input) : input, "earlier");
      return sql`${steps[at][layer]?.(value) ?? value} as ${name(input)}`;
    });
    rows = sql`select ${names([...ROW_FACTS, ...inputs.map(textOf)])}, ${values} from (${rows}) as earlier`;
  }
  return spec.timezone ? sql`${new Scoped({ timezone: spec.timezone }, rows)}` : rows;
}
