/** Speaks up about a column that marks rows as cancelled or returned while they still count as sales. */
import type { Condition } from "../../../../ingest/interpretation.ts";
import { LINE_AMOUNTS } from "../amounts/amounts.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { NOT_OF_ORDERS, SET_BACK } from "../fields/fields.ts";
import type { Figures } from "../formulas/figures.ts";
import { anyWord } from "../headers/phrases.ts";
import { CANCEL_STEM, RETURNED_WORD } from "../headers/setback_words.ts";
import { NO, YES } from "../rows/flags.ts";
import { MOST_STATUSES, NO_REASON } from "../rows/setbacks.ts";

const SETBACK_HEADER = anyWord(
  `${CANCEL_STEM}*, deleted, returns?, returned, refund, refunded, retour*, rembours*, reembols*,
  devol*, charge ?backs?, disputed?, reversed, fraud, fraudulent`,
);
/** These speak of what may happen, of the buyer, or of units, which have a question of their own. */
const NO_EVENT = anyWord(
  `customer, eligib*, policy, allowed, free, non, window, deadline, period, until, by, days, rate, risk, score,
  probability, count, previous, history, request*, won, fees?, address, qty, quantity, units, aantal, menge`,
);
const VALID = /^(is )?valid( order)?$/;

/** Ledgers shorten a row's type to a code, such as R for a return or CN for a credit note. */
const TYPE_HEADER =
  /^((transaction|trans|txn|document|doc|invoice|record) (type|code)|dr cr|cr dr|debit credit)$/;
const DEBIT_OR_CREDIT = /^(d\W?c|c\W?d)$/i;
const SETBACK_CODE = /^(r|rt|ret|rtn|rf|c|cr|cn|cm|crn|v)$/i;

const SETBACK_VALUE = new RegExp(
  `^(order |payment )?(${CANCEL_STEM}|${RETURNED_WORD}|failed|declined|undeliver|charge.?back)`,
  "i",
);
/** A parcel may be on its way or lost, so a second status that says this takes nothing off. */
const UNDELIVERED = /^undeliver/i;
const NOT_GRANTED = /pending|requested|initiated|reject|denied|declined|^0[.,]0+$/i;
const noReason = new RegExp(NO_REASON, "i");

const isNo = (text: string): boolean => NO.test(text) || noReason.test(text);

/** The column's values that say that a sale did not stand. */
function marksOf(column: Column): string[] {
  const values = [...new Set(column.values)];
  if (says(column, VALID)) return values.filter(isNo);
  const isType = says(column, TYPE_HEADER) || DEBIT_OR_CREDIT.test(column.header);
  if (isType && values.every((value) => value.length <= 3)) {
    return values.filter((value) => SETBACK_CODE.test(value));
  }
  if (says(column, SETBACK_HEADER)) {
    const isFlag = values.every((value) => isNo(value) || YES.includes(value));
    if (says(column, NO_EVENT) || (column.isNumeric && !isFlag)) return [];
    return values.filter((value) => !isNo(value) && !NOT_GRANTED.test(value));
  }
  // A reason may explain a sale that stands, as that of a replacement does.
  if (says(column, NOT_OF_ORDERS) || says(column, /\breason\b/) || values.length > MOST_STATUSES) return [];
  return values.filter((value) => SETBACK_VALUE.test(value));
}

function holds({ columns }: Draft, condition: Condition, row: number): boolean {
  return condition.every(({ header, oneOf = [], matches, not = false }) => {
    const text = columns[header].texts[row]?.toLowerCase() ?? "";
    const isListed = oneOf.some((one) => one.toLowerCase() === text);
    return not !== (isListed || (matches !== undefined && new RegExp(matches, "i").test(text)));
  });
}

/** Whether the reading already takes the row, or some of it, off the sales. */
function isTakenOff(draft: Draft, row: number): boolean {
  const { status_meaning: meanings = [], row_type: types = [] } = draft.reading.values;
  const textOf = (name: string): string => draft.column(name)?.texts[row] ?? "";
  return textOf("cancelled_at") !== "" ||
    ["order_status", "payment_status"].map(textOf).some((text) =>
      SET_BACK.test(text) || /return|retour/i.test(text) ||
      (SETBACK_VALUE.test(text) && !UNDELIVERED.test(text))
    ) || UNDELIVERED.test(textOf("order_status")) ||
    ["line_refund", "order_refund", "refunded_quantity"].some((name) =>
      sizeAt(draft.column(name), row) > 0
    ) ||
    ["quantity", ...LINE_AMOUNTS].some((name) => draft.column(name)?.numbers[row]! < 0) ||
    [...meanings, ...types].some(({ value, when = [] }) => value !== "sale" && holds(draft, when, row));
}

export function askAboutMarks({ draft, orders }: Figures): void {
  if (draft.isSettled("order_status")) return;
  const secondStatus = draft.column("payment_status");
  for (const column of secondStatus ? [...draft.free, secondStatus] : draft.free) {
    const marks = new Set(marksOf(column));
    if (marks.size === 0) continue;
    const isMarked = (row: number): boolean => marks.has(column.texts[row] ?? "");
    const marked = orders.filter((rows) => rows.some(isMarked));
    const counted = marked.filter((rows) => !rows.some((row) => isTakenOff(draft, row)));
    if (counted.length <= marked.length / 2 || shareOf(draft.rows, isMarked) >= NEARLY_ALL) continue;
    const status = draft.column("order_status", "payment_status");
    return draft.ask("columns.order_status", "sales", [
      `${quoted(column)} seems to mark rows that were cancelled or returned, but they count as sales.`,
      `If they are sales, ${draft.advice("order_status", status)}.`,
      `If not, ${draft.advice("order_status", column)},`,
      `and give its values their meanings under ${draft.path("statuses")}.`,
    ]);
  }
}
