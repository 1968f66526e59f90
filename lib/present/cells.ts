import type { Column } from "./columns.ts";
import { type Amount, fixed, placesFor } from "./format.ts";

export const isQuantity = ({ kind }: Column): boolean => ["integer", "decimal", "float"].includes(kind);

/** A column's values as text, all in one format so that they line up. Missing values stay null. */
export function cellsOf(column: Column, moneyPlaces?: number): (string | null)[] {
  const write = writerFor(column, column.values.filter((value) => value !== null), moneyPlaces);
  // Writing a value takes far longer than looking it up, and a long list repeats most of its dates and numbers.
  const written = new Map<unknown, string>();
  return column.values.map((value) => {
    if (value === null) return null;
    if (column.kind === "other") return write(value);
    const key = value instanceof Date ? value.getTime() : value;
    if (!written.has(key)) written.set(key, write(value));
    return written.get(key)!;
  });
}

function writerFor(column: Column, present: unknown[], moneyPlaces?: number): (value: unknown) => string {
  if (isQuantity(column)) {
    const isMoney = column.kind === "decimal";
    const places = isMoney && moneyPlaces
      ? moneyPlaces
      : placesFor([...new Set(present as Amount[])], isMoney ? 2 : 0);
    return (value) => isTiny(value) ? value.toExponential(2) : fixed(value as Amount, places);
  }
  if (column.kind === "date") return (value) => isoText(value as Date).slice(0, -13);
  if (column.kind === "time") {
    const hasFraction = present.some((value) => (value as Date).getUTCMilliseconds() > 0);
    return (value) => isoText(value as Date).slice(0, hasFraction ? undefined : -4);
  }
  return plainText;
}

/** Whether four decimals would pass a number off as zero. */
const isTiny = (value: unknown): value is number =>
  typeof value === "number" && value !== 0 && Math.abs(value) < 5e-5;

const isoText = (date: Date): string => date.toISOString().replace("T", " ").replace("Z", "");

function plainText(value: unknown): string {
  if (value instanceof Date) return isoText(value).replace(/( 00:00:00)?\.000$/, "");
  if (Array.isArray(value)) return `[${value.map(plainText).join(", ")}]`;
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) {
    return String(value);
  }
  return `{${Object.entries(value).map(([key, item]) => `${key}: ${plainText(item)}`).join(", ")}}`;
}
