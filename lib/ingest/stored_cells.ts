/** An interpretation in terms of bronze columns, and the SQL for the text that it picks from the row `stored`. */
import { join, name, type Sql, sql } from "../engine/sql.ts";
import { calculatedText, type Calculation, withHeaders } from "./calculation.ts";
import { type ChangeReading, joinedText, partsOf } from "./changes/cells.ts";
import type { ColumnSource, Condition, Interpretation, LineParts } from "./interpretation.ts";

export type StoredCondition = {
  from: string;
  oneOf?: string[];
  matches?: string;
  cancels?: string;
  not?: boolean;
}[];

export interface StoredColumn {
  from: string;
  when?: StoredCondition;
  followedBy?: string[];
  extract?: string;
  hashOf?: string[];
  calculation?: Calculation<string>;
  fillsDown?: StoredCondition;
  otherwise?: StoredColumn;
}

/** It holds no position, so files whose headers differ only in their order have the same one. */
export interface StoredMeaning {
  columns: Record<string, StoredColumn>;
  values: Record<string, { value: string; when?: StoredCondition }[]>;
  lineParts?: Omit<LineParts, "key" | "when"> & { key: string[]; when: StoredCondition };
  blanks?: string[];
}

/** How the cells of a file must be tidied. */
export interface CellStyle {
  blanks?: string[];
  isCorrection: boolean;
  isTrimmed: boolean;
  changes?: ChangeReading;
  timezone?: string;
}

function mapSorted<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.keys(record).sort().map((key) => [key, change(record[key])]));
}

/** `stored` gives the bronze column of each header. */
export function storedCondition(tests: Condition, stored: readonly string[]): StoredCondition {
  return tests.map(({ header, oneOf, matches, cancels, not }) => ({
    from: stored[header],
    oneOf,
    matches,
    cancels: cancels === undefined ? undefined : stored[cancels],
    not,
  }));
}

export function storedMeaning(
  { columns, values, lineParts, blanks }: Interpretation,
  stored: readonly string[],
): StoredMeaning {
  const condition = (tests: Condition): StoredCondition => storedCondition(tests, stored);
  const column = (
    { header, when, followedBy, extract, hashOf, calculation, fillsDown, otherwise }: ColumnSource,
  ): StoredColumn => ({
    from: stored[header],
    ...when && { when: condition(when) },
    ...followedBy?.length && { followedBy: followedBy.map((at) => stored[at]) },
    ...extract && { extract },
    ...hashOf && { hashOf: hashOf.map((at) => stored[at]).sort() },
    ...calculation && { calculation: withHeaders(calculation, (at) => stored[at]) },
    ...fillsDown && { fillsDown: condition(fillsDown) },
    ...otherwise && { otherwise: column(otherwise) },
  });
  return {
    columns: mapSorted(columns, column),
    values: mapSorted(
      values,
      (cases) => cases.map(({ value, when }) => ({ value, when: when && condition(when) })),
    ),
    lineParts: lineParts && {
      ...lineParts,
      key: lineParts.key.map((at) => stored[at]),
      when: condition(lineParts.when),
    },
    blanks,
  };
}

/** The trimmed text of a bronze column, or in a change record that of the field which it holds; null for a blank. */
export function cellText(from: string, style: CellStyle): Sql {
  const parts = partsOf(style.changes, from);
  return parts
    ? joinedText(parts, (part) => tidiedText(part, style), style.timezone)
    : tidiedText(from, style);
}

function tidiedText(from: string, { blanks = [], isCorrection, isTrimmed }: CellStyle): Sql {
  let text = name(from, "stored");
  // The export put an apostrophe before text that a spreadsheet would have run.
  if (isCorrection) text = sql`regex_replace(${text}, '^''([-+=@\t\r])', '\1')`;
  if (isCorrection || !isTrimmed) text = sql`clean_text(${text})`;
  return blanks.reduce((rest, blank) => sql`nullif(${rest}, ${blank})`, text);
}

/** Whether the row meets the condition; never null. */
export function holds(condition: StoredCondition, style: CellStyle): Sql {
  const tests = condition.map(({ from, oneOf = [], matches, cancels, not }) => {
    const cell = cellText(from, style);
    const text = sql`lower(coalesce(${cell}, ''))`;
    // Each engine lowers both sides itself, since they differ from JavaScript on a few letters.
    const ways = oneOf.map((one) => one === "" ? sql`${cell} is null` : sql`${text} = lower(${one})`);
    const pattern = `(?i)${matches}`;
    if (matches !== undefined) ways.push(sql`matches(${text}, ${pattern})`);
    if (cancels !== undefined) {
      const other = cellText(cancels, style);
      ways.push(sql`coalesce(replace(${cell}, '-', '') = replace(${other}, '-', ''), false)`);
    }
    const isMet = ways.length > 0 ? join(ways, " or ") : false;
    return not ? sql`not (${isMet})` : sql`(${isMet})`;
  });
  return tests.length > 0 ? join(tests, " and ") : sql`true`;
}

function hashOfCells(columns: readonly string[], style: CellStyle): Sql {
  const entries = columns.map((column) => {
    const cell = cellText(column, style);
    return sql`${column} || '=' || ${cell}`;
  });
  return sql`md5(nullif(concat_ws(chr(31), ${entries}), ''))`;
}

const QUOTE_OR_ESCAPE = String.raw`^["']|["']$|\\(["\\/])`;

function extracted(text: Sql, pattern: string, { blanks = [] }: CellStyle): Sql {
  const found = sql`regex_replace(regexp_extract(${text}, ${pattern}, 1), ${QUOTE_OR_ESCAPE}, '\1')`;
  return ["", ...blanks].reduce((rest, blank) => sql`nullif(${rest}, ${blank})`, found);
}

/** The text that the row itself has for a column, before any is filled down. */
export function columnText(
  { from, when, followedBy, extract, hashOf, calculation, otherwise }: StoredColumn,
  style: CellStyle,
): Sql {
  let text = hashOf ? hashOfCells(hashOf, style) : cellText(from, style);
  if (calculation) text = calculatedText(calculation, (other) => cellText(other, style));
  if (extract) text = extracted(text, extract, style);
  if (followedBy) {
    // A spreadsheet gives a bare date the time of midnight.
    const day = sql`regex_replace(${text}, '[ T]00:00(:00)?$', '')`;
    const rest = followedBy.map((other) => cellText(other, style));
    text = sql`case when ${text} is not null then concat_ws(' ', ${day}, ${rest}) end`;
  }
  if (when) {
    const isMet = holds(when, style);
    text = sql`case when ${isMet} then ${text} end`;
  }
  if (!otherwise) return text;
  const alternative = columnText(otherwise, style);
  return sql`coalesce(${text}, ${alternative})`;
}
