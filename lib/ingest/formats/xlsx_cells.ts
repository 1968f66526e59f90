/** A spreadsheet cell as text that reads back as what the cell means. */
import type { CellObject } from "@e965/xlsx";

export interface Calendar {
  /** Days count from 1904, as in workbooks from older Macs. */
  is1904: boolean;
  isDateFormat(format: string): boolean;
}

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const DAY_MS = 86_400_000;
const LAST_DAY = 2_957_003;
const DIGITS = new Intl.NumberFormat("en-US", { useGrouping: false, maximumSignificantDigits: 15 });

/** An error, or a formula that was never calculated, is shown as such, so that it is not taken for a blank. */
export function cellText(cell: CellObject | undefined, calendar: Calendar): string {
  if (!cell) return "";
  const { t: type, v: value, f: formula, z: format = "" } = cell;
  // The library gives 0 for a missing result. Formulas are kept only for a workbook that lacks some.
  if (formula && type !== "s" && type !== "b" && !value) return `=${formula}`;
  if (type === "e") return ERRORS[Number(value)] ?? "#ERROR!";
  if (type === "z" || value === undefined || Number.isNaN(value)) return "";
  if (typeof value !== "number") return `${value}`;
  const isDate = value >= 0 && value < LAST_DAY && calendar.isDateFormat(`${format}`);
  return isDate ? wallClock(value, calendar.is1904) : numberText(value, `${format}`);
}

function numberText(value: number, format: string): string {
  // A spreadsheet has dropped the last digits of so long a number. The exponent keeps it from passing for an id.
  if (Math.abs(value) >= 1e15) return value.toExponential(14).toUpperCase();
  if (!Number.isInteger(value)) return DIGITS.format(value);
  return value >= 0 && /^0+$/.test(format) ? `${value}`.padStart(format.length, "0") : `${value}`;
}

function wallClock(days: number, is1904: boolean): string {
  // Excel counts a 29 February 1900, which never was.
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const [date, time] = new Date(start + Math.round(days * DAY_MS)).toISOString().replace(/(\.000)?Z/, "")
    .split("T");
  return days < 1 ? time : time === "00:00:00" ? date : `${date} ${time}`;
}
