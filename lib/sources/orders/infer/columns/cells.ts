/** What a sample's text looks like. This only guides the choice of columns: the engine reads the values. */
import { CURRENCY as SIGNS_IN_SQL } from "../../../../ingest/numbers.ts";
import type { DateOrder, DecimalMark } from "../../../../ingest/options.ts";

/** What databases and spreadsheets write in place of a value, in any case. The engine can match it too. */
export const PLACEHOLDER = String.raw`^(null|none|nan|n/?a|\\n|[$€£]? ?-+ ?€?|="-"|0000-00-00.*)$`;
const placeholder = new RegExp(PLACEHOLDER, "i");

export const isPlaceholder = (cell: string | null): boolean => placeholder.test(cell ?? "");

export function textOf(cell: string | null | undefined): string | null {
  const text = cell?.trim() ?? "";
  return text === "" || isPlaceholder(text) ? null : text;
}

const READ_SIGNS = SIGNS_IN_SQL.replaceAll("\\x{", "\\u{");
const CURRENCY = String.raw`(?:${READ_SIGNS}|[A-Z]{0,2}\p{Sc}|[A-Z]{3})`;
const NUMBER = new RegExp(
  String.raw`^[-−+(]? ?${CURRENCY}? ?[-−(]?([.,]?\d[\d.,'’ ]*?)[-−)]? ?(?:${CURRENCY}|%)?\)?$`,
  "u",
);

const PLAIN_NUMBER = /^\d+(\.\d+)?$/;

function digitsOf(text: string): string | undefined {
  if (text.length > 40) return undefined;
  if (PLAIN_NUMBER.test(text)) return text;
  return NUMBER.exec(text.replace(/\s/g, " "))?.[1].replace(/['’ ]/g, "");
}

/** The decimal mark that a value proves. `1,234` proves none. */
export function markOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const digits = digitsOf(text) ?? "";
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) return undefined;
  if (/^[\d,]*\.\d+$/.test(digits)) return ".";
  return /^[\d.]*,\d+$/.test(digits) ? "," : undefined;
}

const GROUPED = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** The mark of a column whose values each read two ways, as `5,320` does, if together they leave no doubt. */
export function markBehindGroups(texts: readonly string[]): DecimalMark | undefined {
  const grouped = texts.filter((text) => GROUPED.test(digitsOf(text) ?? ""));
  const separators = new Set(grouped.map((text) => GROUPED.exec(digitsOf(text)!)![1]));
  if (separators.size !== 1) return undefined;
  const hasCommas = separators.has(",");
  // Whatever pads its decimals with zeros gives decimals to every number.
  const isPadded = grouped.some((text) => digitsOf(text)!.endsWith("0"));
  const hasBare = texts.some((text) => /^\d{1,3}$/.test(digitsOf(text) ?? ""));
  const isEnglish = hasCommas && grouped.every((text) => /^[-(]?[$£₹]/.test(text));
  if (!isEnglish && !(isPadded && hasBare)) return undefined;
  return hasCommas ? "." : ",";
}

export function numberOf(text: string, mark: DecimalMark): number | null {
  const digits = digitsOf(text);
  if (digits === undefined || (mark === "." ? /,\d\d?$/ : /\.\d\d?$/).test(digits)) return null;
  const value = Number(digits.replaceAll(mark === "." ? "," : ".", "").replace(",", "."));
  if (!Number.isFinite(value)) return null;
  return /[-−(]/.test(text) ? -value : value;
}

const THREE_NUMBERS = /^(\d\d?)(?:[/-]|\. ?)(\d\d?)(?:[/-]|\. ?)(?:\d{4}|\d\d)(?:$|[T ,])/;
const YEAR_FIRST = /^(19|20)\d\d[-/.]\d\d?[-/.]\d\d?/;
const NAMED_MONTH =
  /^(\p{L}+\.?,? )?(\d\d?\S{0,2}[ /-](de )?\p{L}{3,}\.?|\p{L}{3,}\.?[ /-]\d\d?\w{0,2}),?[ /-](de )?\d\d/u;

/** The start of a value such as `11:38 PM, September 10 2024`. */
export const LEADING_TIME = String.raw`^\d\d?:\d\d(?::\d\d)? ?(?:[AaPp][Mm])?,? +`;
const leadingTime = new RegExp(LEADING_TIME);

export const startsWithTime = (text: string): boolean => leadingTime.test(text);

export function isDate(text: string): boolean {
  if (!/\d\d/.test(text)) return false;
  const date = text.replace(leadingTime, "");
  return THREE_NUMBERS.test(date) || YEAR_FIRST.test(date) || NAMED_MONTH.test(date);
}

/** The two numbers of a date that could each be its month. */
export const dayAndMonthOf = (text: string): number[] =>
  (THREE_NUMBERS.exec(text) ?? []).slice(1).map(Number);

/** A date as a spreadsheet's day number, as 20260314, or as seconds since 1970. */
export const isDateNumber = (text: string): boolean =>
  /^([2-7]\d{4}([.,]\d+)?|(19|20)\d{6}|1\d{9}(\d{3})?)$/.test(text);

export const isTimeOfDay = (text: string): boolean =>
  /^\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)?$/i.test(text);

/** The order of day and month that a value proves. */
export function dateOrderOf(text: string): DateOrder | undefined {
  const [first, second] = dayAndMonthOf(text);
  if (first > 12 && first <= 31 && second <= 12) return "dmy";
  return second > 12 && second <= 31 && first <= 12 ? "mdy" : undefined;
}

const DAY_MILLISECONDS = 86_400_000;

/** The days since 1970 that a value may stand for: two if its day and month could be either way round. */
export function daysOf(text: string): number[] {
  if (/^1\d{9}(\d{3})?$/.test(text)) return [Math.floor(Number(text.padEnd(13, "0")) / DAY_MILLISECONDS)];
  const dayOf = (year: number, month: number, day: number): number[] =>
    month <= 12 ? [Date.UTC(year < 100 ? 2000 + year : year, month - 1, day) / DAY_MILLISECONDS] : [];
  const [first, second, third] = (text.match(/\d+/g) ?? []).map(Number);
  if (YEAR_FIRST.test(text)) return dayOf(first, second, third);
  return THREE_NUMBERS.test(text) ? [...dayOf(third, second, first), ...dayOf(third, first, second)] : [];
}
