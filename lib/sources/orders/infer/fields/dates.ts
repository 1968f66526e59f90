/** Finds when each row was sold: the date, and perhaps a time and a zone in columns of their own. */
import type { DateOrder } from "../../../../ingest/options.ts";
import { abbreviationsIn, zoneNamed } from "../../../../ingest/zones.ts";
import {
  dateOrderOf,
  dayAndMonthOf,
  daysOf,
  isDate,
  isDateNumber,
  isTimeOfDay,
  LEADING_TIME,
  startsWithTime,
} from "../columns/cells.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord } from "../headers/phrases.ts";
import { bestOf, RANK, rankOf } from "../headers/vocabulary.ts";
import { readDateParts } from "./date_parts.ts";

const SHIPMENT_WORDS =
  `ship*, deliver*, dispatch*, fulfil*, liefer*, versand*, livraison, expedition, envio, entrega,
  consegna, spedizione, lever*, verzend*`;
const SHIPMENT = anyWord(SHIPMENT_WORDS);
const OTHER_EVENT = anyWord(
  `${SHIPMENT_WORDS}, due, required, limit, expected, estimated, birth*, dob, sign*, regist*, join*, since,
  first, last, update*, modified, load*, etl, insert*, ingest*, import*, stock, expir*, cancel*, refund*,
  return*, review*, launch*, release*, export*, report*, end, start, echeance, fallig*, vencim*, scadenza,
  verval*, geburts*, naissance, nacimiento, nascimento, nascita, geboorte*`,
);
const OF_SALE = anyWord(
  "order*, sale*, purchas*, bestel*, verkauf*, commande, vente, pedido, venta, venda, ordine, vendita",
);
const TIME = anyWord(
  "time, timestamp, uhrzeit, *zeit, heure, hora, horario, ora, orario, *tijd, tijdstip, hour",
);
const ZONE = anyWord("zone, timezone, tz, zeitzone, fuseau, zona horaria, fuso, tijdzone, offset");

export const holdsDates = ({ values }: Column): boolean => shareOf(values, isDate) > 0.5;
const holdsDateNumbers = ({ values }: Column): boolean => shareOf(values, isDateNumber) > 0.5;
const holdsTimes = ({ values }: Column): boolean => values.length > 0 && values.every(isTimeOfDay);

function dateRank(column: Column): number {
  const rank = column.level === "line" ? RANK.none : rankOf("sold_at", column);
  if (holdsTimes(column)) return RANK.none;
  const isPlausible = rank < RANK.usual || holdsDates(column) || holdsDateNumbers(column);
  return isPlausible ? rank : RANK.none;
}

const hasTime = ({ values }: Column): boolean => values.some((value) => value.includes(":"));

/** Whether `other` gives no day that `column` lacks. A time in another zone may fall on the day before or after. */
function repeats(column: Column, other: Column): boolean {
  const daysApart = other.texts.flatMap((text, row) => {
    const own = column.texts[row] ?? "";
    if (text === null) return [];
    if (own.startsWith(text)) return [0];
    return [
      Math.min(...daysOf(own).flatMap((day) => daysOf(text).map((otherDay) => Math.abs(day - otherDay)))),
    ];
  });
  const isSameDay = shareOf(daysApart, (days) => days === 0) > 0.5;
  return isSameDay && shareOf(daysApart, (days) => days <= 1) >= NEARLY_ALL;
}

/** Of columns that give the same days, the one that says most. */
function withoutCopies(rivals: Column[]): Column[] {
  const filled = rivals.filter(({ values }) => values.length > 0);
  const copies = filled.filter((column) =>
    filled.every((other) => other.values.length <= column.values.length && repeats(column, other))
  );
  const fullest = copies.find(hasTime) ?? copies.find(holdsDates) ?? copies[0];
  return fullest ? [fullest] : rivals;
}

/** The dates under unknown headers that may be the sale's. One that speaks of orders or sales wins. */
function unnamedDates(draft: Draft): Column[] {
  const dates = draft.free.filter((column) => holdsDates(column) && !says(column, OTHER_EVENT));
  return bestOf(dates, (column) => says(column, OF_SALE) ? 0 : 1);
}

/**
 * A table of lines leaves the buyer to a file of orders, which gives the date too. No such file is to be expected
 * beside lines that name their buyers or have no order numbers, so the day on which they were sent stands in.
 */
function readShipmentDate(draft: Draft): void {
  const dates = draft.free.filter((column) => holdsDates(column) && says(column, SHIPMENT));
  const [shipped] = bestOf(dates, ({ values }) => -values.length);
  if (!shipped) return;
  const advice = draft.advice("sold_at", shipped);
  if (draft.column("order_id") && !draft.column("customer_id", "customer_name", "last_name", "email")) {
    return draft.note(`if no file of orders will give the dates, ${advice}`);
  }
  draft.assign("sold_at", shipped);
  draft.ask("columns.sold_at", "sales", [
    `No column says when the orders were placed, so each sale was dated by ${quoted(shipped)}.`,
    `If that will do, ${advice}.`,
    `If a file of orders gives their dates, ${draft.advice("sold_at")}.`,
  ]);
}

/** Dates that are partly day-first and partly month-first cannot be read by one rule. */
const mixesOrders = ({ values }: Column): boolean =>
  new Set(values.flatMap((value) => dateOrderOf(value) ?? [])).size > 1;

const holdsWholeDates = (column: Column): boolean =>
  (holdsDates(column) && !mixesOrders(column)) || holdsDateNumbers(column);

/** With `mayGuess`, the file's only date is the sale's whatever its header, unless that names another event. */
export function readDate(draft: Draft, mayGuess: boolean): void {
  const named = bestOf(draft.free, dateRank);
  const hasWholeDates = !draft.isSettled("sold_at") &&
    (named.some(holdsWholeDates) || unnamedDates(draft).some(holdsWholeDates));
  const inParts = hasWholeDates ? undefined : readDateParts(draft);
  if (inParts) return readTimeAndZone(draft, inParts);
  if (!draft.isSettled("sold_at")) {
    const rivals = withoutCopies(named.length === 0 && mayGuess ? unnamedDates(draft) : named);
    if (rivals.length > 1) draft.problems.push({ names: ["sold_at"], rivals });
    else if (rivals.length > named.length) draft.note(`${quoted(rivals[0])} is read as the date of the sale`);
    draft.assign("sold_at", rivals[0]);
    if (rivals.length === 0 && draft.column("sku", "product_name")) readShipmentDate(draft);
  }
  const date = draft.column("sold_at");
  if (!date) return;
  if (date.values.length > 0 && date.values.every(startsWithTime)) {
    draft.reading.columns.sold_at.extract = `${LEADING_TIME}(.*)`;
    draft.note(`${quoted(date)} has the time before the date, and only the date is read`);
  } else readTimeAndZone(draft, date);
  readDateOrder(draft, date);
}

function readTimeAndZone(draft: Draft, date: Column): void {
  const source = draft.reading.columns.sold_at;
  const followedBy: number[] = [];
  const time = draft.free.find((column) =>
    says(column, TIME) && !says(column, OTHER_EVENT) && holdsTimes(column)
  );
  if (time && !hasTime(date) && (holdsDates(date) || source.followedBy)) followedBy.push(time.at);

  const zone = draft.free.find((column) => says(column, ZONE) && column.values.length > 0);
  const zones = [...new Set(zone?.values)];
  const named = new Set(zones.map(zoneNamed));
  const abbreviations = abbreviationsIn("UTC");
  const canFollow = (text: string): boolean =>
    abbreviations.has(text.toLowerCase()) || /^(utc|gmt)?[+-]\d\d?(:?\d\d)?$/i.test(text) ||
    Boolean(zoneNamed(text));
  const endsInTime = followedBy.length > 0 ||
    date.values.every((value) => /:\d\d( ?[ap]m)?$/i.test(value) && !/:\d\d ?[+-]/.test(value));
  if (named.size === 1 && !named.has(undefined)) draft.reading.timezone = [...named][0];
  else if (zone && endsInTime && zones.every(canFollow)) followedBy.push(zone.at);
  if (followedBy.length > 0) source.followedBy = [...source.followedBy ?? [], ...followedBy];
}

/** The orders that agree with a column of the month's number, as reports often have beside the date. */
function ordersByMonth({ free, rows }: Draft, date: Column): DateOrder[] {
  const month = free.find((column) =>
    /^(month|monat|mois|mes|mese|maand)( number| no| num)?$/.test(column.phrase) && column.isNumeric
  );
  const dated = rows.filter((row) => date.texts[row] !== null);
  const hasMonthAt = (place: number): boolean =>
    dated.every((row) => dayAndMonthOf(date.texts[row]!)[place] === month!.numbers[row]);
  return month ? (["mdy", "dmy"] as const).filter((_, place) => hasMonthAt(place)) : [];
}

/** A file writes all its dates one way, so any of them can show which. */
function readDateOrder(draft: Draft, date: Column): void {
  const ordersIn = ({ values }: Column) => values.flatMap((value) => dateOrderOf(value) ?? []);
  if (draft.sample.options.date_order || ordersIn(date).length > 0) return;
  const proven = new Set([
    ...draft.columns.filter(holdsDates).flatMap(ordersIn),
    ...ordersByMonth(draft, date),
  ]);
  if (proven.size === 1) draft.reading.dateOrder = [...proven][0];
}
