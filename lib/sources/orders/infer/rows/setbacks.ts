/** Finds returns and cancellations that a file shows only by the way in which it fills its rows. */
import type { OrderOptions } from "../../settings.ts";
import { LINE_AMOUNTS } from "../amounts/amounts.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { NOT_OF_ORDERS } from "../fields/fields.ts";
import type { Figures } from "../formulas/figures.ts";
import { anyWord } from "../headers/phrases.ts";
import { CANCELLED_WORD, RETURNED_WORD } from "../headers/setback_words.ts";
import { askAboutReversals, reversalsIn } from "./reversals.ts";

const RETURNED = new RegExp(`^(${RETURNED_WORD}|rto[ _-].*)$`, "i");
const CANCELLED = new RegExp(`^${CANCELLED_WORD}( by .*)?$`, "i");
const FULFILLED = /^(delivered|shipped|completed?)$/i;
const FREE_TEXT = anyWord("notes?, comments?, remarks?, reason, name");

/** A column with more different values than this is no status. */
export const MOST_STATUSES = 12;

const valuesLike = (column: Column | undefined, words: RegExp): string[] =>
  [...new Set(column?.values)].filter((value) => words.test(value));

const setsBack = (column: Column | undefined): boolean =>
  [RETURNED, CANCELLED].some((words) => valuesLike(column, words).length > 0);

/** A column that says "Cancelled" or "Returned" is a status, whatever its header, unless it only names the reversals. */
function readUnnamedStatus(draft: Draft): void {
  if (draft.isEmptied("order_status") || draft.reading.values.status_meaning) return;
  const isRemark = (column: Column): boolean =>
    says(column, FREE_TEXT) && valuesLike(column, FULFILLED).length === 0;
  const namesOnlyReversals = (column: Column): boolean =>
    valuesLike(column, RETURNED).length === 0 &&
    valuesLike(column, CANCELLED).every((value) => reversalsIn(draft, column).includes(value));
  const status = draft.free.find((column) =>
    !says(column, NOT_OF_ORDERS) && !isRemark(column) && setsBack(column) && !namesOnlyReversals(column) &&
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

const REASONS = [
  { meaning: "cancelled", header: /(?=.*\breason\b)(?=.*\b(cancel|void))/, status: /cancel|void/i },
  { meaning: "refunded", header: /(?=.*\breason\b)(?=.*\b(return|refund))/, status: /return|refund/i },
];
export const NO_REASON = String
  .raw`^(\W*|0|#?n/?a|nan|null|none|no|no (return|refund|reason|cancel).*|not (return|refund|cancel|applic).*)$`;

/** Where only some rows give a reason for a cancellation or a return, and nothing else speaks of it, it marks them. */
function readReasons({ draft, quantity }: Figures): void {
  const amount = draft.column(...LINE_AMOUNTS);
  const hasNegativeRows = [quantity, amount].some((column) => column?.numbers.some((number) => number! < 0));
  const datesOrAmounts = draft.column("cancelled_at", "line_refund", "order_refund", "refunded_quantity");
  if (hasNegativeRows || datesOrAmounts || draft.reading.values.status_meaning) return;
  if (draft.isEmptied("order_status")) return;
  const noReason = new RegExp(NO_REASON, "i");
  for (const { meaning, header, status } of REASONS) {
    const reason = draft.free.find((column) => says(column, header));
    const isStated = ["order_status", "payment_status"].some((name) =>
      valuesLike(draft.column(name), status).length
    );
    if (!reason || isStated || shareOf(reason.texts, (text) => !noReason.test(text ?? "")) >= NEARLY_ALL) {
      continue;
    }
    if (reason.values.every((value) => noReason.test(value))) continue;
    draft.state("status_meaning", meaning, [{
      header: reason.at,
      oneOf: [""],
      matches: NO_REASON,
      not: true,
    }]);
    draft.note(`${quoted(reason)} marks the rows that are ${meaning}`);
  }
}

/** A "Returned" row that repeats a line of another day is the return itself, and no second sale. */
function readReturnRows(figures: Figures): void {
  const { draft } = figures;
  const [status, number, date] = ["order_status", "order_id", "sold_at"].map((name) => draft.column(name));
  const { rows: setting }: OrderOptions = draft.sample.options;
  if (!status || !number || !date || setting === "history") return;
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

/**
 * Where ordinary lines have no status, one that is marked says nothing of its order's other lines. Without order
 * numbers, rows with the same values form an order, so the same goes for them.
 */
function keepMarksToLines({ draft, orders, hasOrdersOfSeveralLines }: Figures): void {
  const isNumbered = Boolean(draft.column("order_id"));
  if (draft.reading.values.has_order_fields_once || (isNumbered && !hasOrdersOfSeveralLines)) return;
  const statuses = ["order_status", "payment_status"].flatMap((name) => draft.column(name) ?? []);
  const isMarked = draft.reading.values.status_meaning || statuses.some(setsBack);
  const lacksStatus = ([first]: number[]): boolean => statuses.every(({ texts }) => texts[first] === null);
  if (!isMarked || (isNumbered && shareOf(orders, lacksStatus) < 0.5)) return;
  const status = draft.column("order_status");
  draft.state("status_meaning", "sale", status && [{ header: status.at, oneOf: [""] }]);
}

export function readSetbacks(figures: Figures): void {
  readUnnamedStatus(figures.draft);
  readReturnDates(figures.draft);
  readReasons(figures);
  readReturnRows(figures);
  askAboutReversals(figures.draft);
  keepMarksToLines(figures);
}
