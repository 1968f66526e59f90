/** One column of a file's sample: its header's words, and its values as text and as numbers. */
import type { Calculation } from "../../../../ingest/calculation.ts";
import { headerKey } from "../../../../ingest/headers.ts";
import type { FileSample } from "../../../../ingest/interpretation.ts";
import type { DecimalMark } from "../../../../ingest/options.ts";
import { type AmountKind, amountKind } from "../headers/amount_headers.ts";
import { linePrefix, looseKey, phraseOf, withoutBrackets } from "../headers/phrases.ts";
import { markBehindGroups, markOf, numberOf, textOf } from "./cells.ts";

export interface Column {
  at: number;
  header: string;
  phrase: string;
  /** The header as `core_headers.ts` is searched by it. */
  key: string;
  /** The same, for the other headers. */
  looseKeys: string[];
  /** In a file with nested lines, whether the column is the line's or the order's. */
  level?: "line" | "order";
  kind?: AmountKind;
  /** By row. */
  texts: (string | null)[];
  /** By row. */
  numbers: (number | null)[];
  /** The texts that are not blank. */
  values: string[];
  isNumeric: boolean;
  mark: DecimalMark;
  /** How its numbers follow from the file's, where they are not simply those under its header. */
  calculation?: Calculation;
}

/** Enough to show what holds on nearly every row, and few enough for the search to be quick. */
const MOST_ROWS = 5000;

/** The share of `items` that pass; 0 if there are none. */
export const shareOf = <Item>(items: readonly Item[], passes: (item: Item) => unknown): number =>
  items.filter(passes).length / Math.max(items.length, 1);

/** The share that counts as nearly all, since real files have stray rows. */
export const NEARLY_ALL = 0.9;

export const says = (column: Column, words: RegExp): boolean => words.test(column.phrase);

/** The size of a row's number, whatever its sign; 0 if there is none. */
export const sizeAt = (column: Column | undefined, row: number): number =>
  Math.abs(column?.numbers[row] ?? 0);

/** The sizes of the numbers that are not zero. */
export const sizesOf = (column: Column): number[] =>
  column.numbers.filter(Boolean).map((number) => Math.abs(number!));

export const hasCents = (column: Column): boolean => sizesOf(column).some((size) => !Number.isInteger(size));

export const quoted = ({ header }: Column): string => JSON.stringify(header.slice(0, 60));

function commonMark(texts: readonly (string | null)[]): DecimalMark | undefined {
  const marks = texts.map((text) => text && markOf(text)).filter(Boolean);
  if (marks.length === 0) return undefined;
  return shareOf(marks, (mark) => mark === ",") > 0.5 ? "," : ".";
}

/** In a file where no single value shows the decimal mark, the one that its columns of money show. */
export function markByGroups(columns: readonly Pick<Column, "kind" | "values">[]): DecimalMark | undefined {
  const money = columns.filter(({ kind }) => kind === "price" || kind === "total");
  if (money.some(({ values }) => commonMark(values))) return undefined;
  const marks = new Set(money.flatMap(({ values }) => markBehindGroups(values) ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Rows that repeat the headers are left out. */
export function columnsOf({ headers, rows, options }: FileSample): Column[] {
  const trimmed = headers.map((header) => header.trim());
  const isHeaderRow = (row: (string | null)[]): boolean =>
    trimmed.filter((header, at) => row[at]?.trim() === header).length > headers.length / 2;
  const body = rows.slice(0, MOST_ROWS).filter((row) => !isHeaderRow(row));
  const cells = headers.map((_, at) => body.map((row) => textOf(row[at])));
  const marks = cells.map(commonMark);
  const prefix = linePrefix(headers);
  const columns = headers.map((header, at): Omit<Column, "mark" | "numbers" | "isNumeric"> => {
    const isNested = prefix !== "" && header.startsWith(prefix);
    const name = isNested ? header.slice(prefix.length) : header;
    const phrase = phraseOf(name);
    const texts = cells[at];
    return {
      at,
      header,
      phrase,
      key: headerKey(name),
      looseKeys: [looseKey(name), looseKey(withoutBrackets(name))].filter(Boolean),
      level: prefix === "" ? undefined : isNested ? "line" : "order",
      kind: amountKind(phrase),
      texts,
      values: texts.filter((text) => text !== null),
    };
  });
  const fileMark = options.decimal_mark ?? markByGroups(columns) ?? marks.find(Boolean) ?? ".";
  return columns.map((column) => {
    const mark = marks[column.at] ?? fileMark;
    const numbers = column.texts.map((text) => text === null ? null : numberOf(text, mark));
    const isNumeric = numbers.filter((number) => number !== null).length > 0.7 * column.values.length;
    return { ...column, mark, numbers, isNumeric };
  });
}
