/** Finds the order's number, and which rows belong together. */
import { type Column, NEARLY_ALL, quoted, says, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord } from "../headers/phrases.ts";
import { bestOf, RANK, rankOf } from "../headers/vocabulary.ts";
import { holdsDates } from "./dates.ts";
import { hasRuinedIds } from "./fields.ts";

const OWN_NUMBER = /^(id|number|no|nr|name|code|ref|reference|nummer|numero)$/;
const BARE_NUMBER = /^(id|number|no|nr|nummer|numero)$/;
const NUMBER_WORD = anyWord(
  "id, no, nr, num, number, *nummer, numero, ref, reference, code, key, order*, doc*",
);
const OTHER_THING = anyWord(
  `customer, client*, user, product, item, line, row, store, shop, branch, seller, employee, staff,
  zip, postal, phone, tel*, mobile, card, account, iban, tracking, territory, category, unnamed, index, vat, tax`,
);

const looksLikeIds = (column: Column): boolean =>
  shareOf(column.values, (value) => /\d/.test(value) && !/^-?\d+[.,]\d?[1-9]|@/.test(value)) >= NEARLY_ALL &&
  !holdsDates(column) && !hasRuinedIds(column);

function orderRank(column: Column, isRecordAnOrder: boolean): number {
  const rank = rankOf("order_id", column);
  if (rank < RANK.usual) return column.level === "line" ? rank + 0.5 : rank;
  if (column.level === "line" || !looksLikeIds(column)) return RANK.none;
  if (rank < RANK.none || !isRecordAnOrder || !OWN_NUMBER.test(column.phrase)) return rank;
  return RANK.usualVague + (column.phrase === "id" ? 1 : 2);
}

/** Whether two columns sort the rows into the same orders, and there are enough orders to tell. */
function groupAlike(one: Column, other: Column): boolean {
  const pairs = new Set(one.texts.map((text, row) => JSON.stringify([text, other.texts[row]])));
  const isOneToOne = [one, other].every(({ texts }) => new Set(texts).size === pairs.size);
  return one.texts.join() === other.texts.join() || (isOneToOne && pairs.size >= 3);
}

/** Beside an "Order Id", an "Order #" may start again each day. Each id still has one number. */
function isShortNumberOf(number: Column, id: Column): boolean {
  const thing = ({ phrase }: Column): string => phrase.replace(/ \S+$/, "");
  const pairs = new Set(id.texts.map((text, row) => JSON.stringify([text, number.texts[row]])));
  return id.phrase.endsWith(" id") && thing(number) === thing(id) && pairs.size === new Set(id.texts).size &&
    pairs.size >= 3;
}

/** Beside a number that tells the rows apart, a bare "Order" that is mostly 1 is only a place in a sequence. */
function isSequence({ phrase, values }: Column, numbers: Column[]): boolean {
  const distinct = new Set(values).size;
  return phrase === "order" && shareOf(values, (value) => value === "1") > 0.5 &&
    numbers.some((other) => new Set(other.values).size > 3 * distinct);
}

const dayOf = (date?: string | null): string | undefined => date?.replace(/[ T]\d\d?:.*/, "");

/** Whether rows that share a value stand together and share their date, in an order's way rather than a day's. */
function groupsLines(draft: Draft, column: Column): boolean {
  const date = draft.columns.find(holdsDates);
  const { texts } = column;
  const starts = draft.rows.filter((row) => texts[row] !== texts[row - 1]);
  const later = draft.rows.filter((row) => texts[row] === texts[row - 1]);
  if (!date || later.length < 10 || starts.length !== new Set(texts).size) return false;
  const days = new Set(date.texts.map(dayOf)).size;
  const hasTimes = new Set(date.texts).size > days;
  return (hasTimes || starts.length > 2 * days) &&
    later.every((row) => date.texts[row] === date.texts[row - 1]);
}

/** Where each record is an order, as with nested lines, a bare "id" is the order's. So is one that groups lines. */
export function readOrderNumber(draft: Draft, isRecordAnOrder: boolean): void {
  if (draft.isSettled("order_id")) return;
  // A column that is blank on several rows and filled on none is only there by habit.
  const used = draft.free.filter(({ values }) => values.length > 0 || draft.rows.length < 3);
  const rank = (column: Column): number =>
    orderRank(column, isRecordAnOrder || (BARE_NUMBER.test(column.phrase) && groupsLines(draft, column)));
  const numbers = used.filter((column) => rank(column) < RANK.none);
  const intact = numbers.filter((column) => !hasRuinedIds(column));
  const usable = intact.length > 0 ? intact : numbers;
  const best = bestOf(usable.filter((column) => !isSequence(column, usable)), rank);
  const filled = best.filter(({ values }) => values.length > 0);
  const distinct = (column: Column): number => new Set(column.values).size;
  const rivals = (filled.length > 0 ? filled : best).toSorted((left, right) =>
    distinct(right) - distinct(left)
  );
  if (rivals.some((rival) => !groupAlike(rival, rivals[0]) && !isShortNumberOf(rival, rivals[0]))) {
    draft.problems.push({ names: ["order_id"], rivals });
  }
  draft.assign("order_id", rivals[0]);
}

const TOTAL_ROW = String.raw`^\W*(grand |sub)?(total|totale|totaal|sum|summe|gesamt|gesamtsumme)\W*$`;

/** Many exports give the order's number, or its date and customer, on its first line only. */
export function readFirstLines(draft: Draft): void {
  const number = draft.column("order_id");
  const date = draft.column("sold_at");
  const product = draft.column("product_name", "sku");
  if (!number || !date || !product) return;
  const lines = draft.rows.filter((row) => product.texts[row] !== null);
  const unnumbered = lines.filter((row) => number.texts[row] === null);
  const isUndated = (row: number): boolean => date.texts[row] === null;
  const keepsDate = (row: number): boolean => date.texts[row] === date.texts[row - 1];
  const continues = shareOf(unnumbered, isUndated) >= NEARLY_ALL;
  const isHabit = unnumbered.length >= Math.max(2, 0.1 * lines.length) && unnumbered.every(keepsDate);
  if (number.texts[0] !== null && (continues || isHabit)) {
    draft.reading.columns.order_id.fillsDown = [
      { header: product.at, oneOf: [""], matches: TOTAL_ROW, not: true },
      ...continues ? [{ header: date.at, oneOf: [""] }] : [],
    ];
  }
  const laterLines = ordersOf(draft).flatMap((rows) => rows.slice(1));
  if (shareOf(laterLines, isUndated) >= NEARLY_ALL) draft.state("has_order_fields_once", "true");
}

/** The sample's rows, by order. A number that comes again on another day may be another order. */
export function ordersOf(draft: Draft): number[][] {
  const number = draft.column("order_id");
  const date = draft.column("sold_at");
  const orders = new Map<string, number[]>();
  let lastNumber: string | null = null;
  let day: string | undefined;
  for (const row of draft.rows) {
    const above: string | null = draft.reading.columns.order_id?.fillsDown ? lastNumber : null;
    lastNumber = number?.texts[row] ?? above;
    day = dayOf(date?.texts[row]) ?? day;
    const key = lastNumber === null ? String(row) : `${lastNumber}\n${day}`;
    orders.set(key, [...orders.get(key) ?? [], row]);
  }
  return [...orders.values()];
}

/** The unused column most like an order's number: the rows that share a value share their date. */
export function likeliestOrderNumber(draft: Draft): Column | undefined {
  const date = draft.column("sold_at");
  const keepsDate = ({ texts }: Column): boolean =>
    new Set(texts.map((text, row) => `${text}\n${date?.texts[row]}`)).size <= 1.1 * new Set(texts).size;
  const candidates = draft.free.filter((column) =>
    column.level !== "line" && (column.kind ?? "other") === "other" && column.phrase !== "" &&
    !says(column, OTHER_THING) && looksLikeIds(column) && keepsDate(column) &&
    !says(column, anyWord("year, month, week, day, quarter, time, hour, age, rating, qtr"))
  );
  const repeats = ({ values }: Column): boolean => new Set(values).size < values.length;
  return bestOf(candidates, (column) => (says(column, NUMBER_WORD) ? 0 : 2) + (repeats(column) ? 0 : 1))[0];
}

export function readWithoutOrderNumbers(draft: Draft): void {
  draft.state("lacks_order_id", "true");
  if (draft.isSettled("order_id")) return;
  const likeliest = likeliestOrderNumber(draft);
  draft.ask("columns.order_id", "sales", [
    "No header is known as the order's number, so each row was read as an order of its own.",
    `If that is right, ${draft.advice("order_id")}.`,
    likeliest
      ? `If ${quoted(likeliest)} is the order's number, ${draft.advice("order_id", likeliest)}.`
      : "If a column does hold it, set that to its header.",
  ]);
}
