import type { Value } from "../engine/engine.ts";

/** Text that a spreadsheet would run as a formula, and the negative numbers that only look so. */
export const FORMULA = /^[-+=@\t\r]/;
export const NEGATIVE_NUMBER = /^-[\d.,]*$/;

/** An apostrophe before a formula keeps it text. */
export const defuse = (text: string): string =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

/** One line of CSV. Null is an empty field, and empty text a quoted one. */
export function csvLine(values: readonly Value[]): string {
  const fields = values.map((value) => {
    const text = `${value ?? ""}`;
    return value === "" || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${fields.join(",")}\n`;
}
