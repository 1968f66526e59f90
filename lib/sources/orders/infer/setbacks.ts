/** Finds returns and cancellations that a file shows only by the way in which it fills its rows. */
import { type Column, NEARLY_ALL, quoted, says, shareOf } from "./column.ts";
import type { Draft } from "./draft.ts";
import { NOT_OF_ORDERS } from "./fields.ts";
import type { Figures } from "./figures.ts";
import { anyWord } from "./phrases.ts";

const RETURNED = /^(returned|refunded)$/i;
const CANCELLED = /^(cancell?ed|void|voided)$/i;
const FREE_TEXT = anyWord("notes?, comments?, remarks?, reason, name");

/** A column with more different values than this is no status. */
const MOST_STATUSES = 12;

const valuesLike = (column: Column | undefined, words: RegExp): string[] =>
  [...new Set(column?.values)].filter((value) => words.test(value));

const setsBack = (column: Column | undefined): boolean =>
  [RETURNED, CANCELLED].some((words) => valuesLike(column, words).length > 0);

/** A column that says "Cancelled" or "Returned" is a status, whatever its header. */
function readUnnamedStatus(draft: Draft): void {
  if (draft.isEmptied("order_status") || draft.reading.values.status_meaning) return;
  const status = draft.free.find((column) =>
    !says(column, NOT_OF_ORDERS) && !says(column, FREE_TEXT) && setsBack(column) &&
    new Set(column.values).size <= MOST_STATUSES
  );
  draft.assign("payment_status", status);
}

/** Where only some rows have a date of return, and nothing else speaks of returns, those rows were returned. */
function readReturnDates(draft: Draft): void {
  const date = draft.column("refunded_at");
  const isStated = draft.column("line_refund", "order_refund", "refunded_quantity") ||
    draft.reading.values.status_meaning ||
    ["order_status", "payment_status"].some((name) =>
      valuesLike(draft.column(name), /return|refund/i).length
    );
  if (!date || isStated || shareOf(date.texts, Boolean) >= NEARLY_ALL) return;
  draft.state("status_meaning", "refunded", [{ header: date.at, matches: "[1-9]" }]);
  draft.note(`${quoted(date)} marks the rows that are refunded`);
}

/** A "Returned" row that repeats a line of another day is the return itself, and no second sale. */
function readReturnRows(figures: Figures): void {
  const { draft } = figures;
  const [status, number, date] = ["order_status", "order_id", "sold_at"].map((name) => draft.column(name));
  if (!status || !number || !date) return;
  const oneOf = valuesLike(status, RETURNED);
  const isReturned = (row: number): boolean => oneOf.includes(status.texts[row] ?? "");
  const lineAt = (row: number): string => `${number.texts[row]}\n${figures.productAt(row)}`;
  const soldOn = new Map(
    draft.rows.filter((row) => !isReturned(row)).map((row) => [lineAt(row), date.texts[row]]),
  );
  const repeatsSale = (row: number): boolean =>
    (soldOn.get(lineAt(row)) ?? date.texts[row]) !== date.texts[row];
  if (shareOf(draft.rows.filter(isReturned), repeatsSale) < 0.5) return;
  draft.state("status_meaning", "return", [{ header: status.at, oneOf }]);
  draft.note(`the rows that ${quoted(status)} calls returned repeat earlier sales, so they are the returns`);
}

/** A cancelled row with a negative quantity may undo a sale that the file still holds. */
function askAboutReversals({ draft, quantity }: Figures): void {
  const status = draft.column("order_status");
  const { options } = draft.sample;
  const settled = Object.keys("statuses" in options ? options.statuses ?? {} : {});
  if (!status || !quantity) return;
  for (const value of valuesLike(status, CANCELLED)) {
    const rows = draft.rows.filter((row) => status.texts[row] === value);
    if (settled.some((text) => text.toLowerCase() === value.toLowerCase())) continue;
    if (shareOf(rows, (row) => quantity.numbers[row]! < 0) < 1) continue;
    draft.ask("statuses", "sales", [
      `All the rows with the status "${value}" have negative quantities, and they were left out.`,
      `Under ${draft.path("statuses")}, give it the meaning return if they undo sales that are counted,`,
      "and cancelled if they do not.",
    ]);
  }
}

/** Where ordinary lines have no status, one that is marked says nothing of its order's other lines. */
function keepMarksToLines({ draft, orders, hasOrdersOfSeveralLines }: Figures): void {
  if (draft.reading.values.has_order_fields_once || !hasOrdersOfSeveralLines) return;
  const statuses = ["order_status", "payment_status"].flatMap((name) => draft.column(name) ?? []);
  const isMarked = draft.reading.values.status_meaning || statuses.some(setsBack);
  const lacksStatus = ([first]: number[]): boolean => statuses.every(({ texts }) => texts[first] === null);
  if (!isMarked || shareOf(orders, lacksStatus) < 0.5) return;
  const status = draft.column("order_status");
  draft.state("status_meaning", "sale", status && [{ header: status.at, oneOf: [""] }]);
}

export function readSetbacks(figures: Figures): void {
  readUnnamedStatus(figures.draft);
  readReturnDates(figures.draft);
  readReturnRows(figures);
  askAboutReversals(figures);
  keepMarksToLines(figures);
}
