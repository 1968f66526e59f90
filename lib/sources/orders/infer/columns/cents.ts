/** A header may say that its money is in hundredths of the currency. */
import { anyWord } from "../headers/phrases.ts";
import { type Column, hasCents, says } from "./column.ts";

const IN_CENTS = anyWord("cents, pence, pennies, paise, centimes, centavos, minor");

/** The smallest unit of these currencies is the whole one. */
export const WITHOUT_CENTS = ["CLP", "ISK", "JPY", "KRW", "PYG", "UGX", "VND", "XAF", "XOF"];

export const isNamedCents = (column: Column): boolean => says(column, IN_CENTS);

/** From here on, a column of whole cents has the numbers of the currency itself. */
export function convertCents(columns: readonly Column[]): void {
  for (const column of columns.filter((one) => one.isNumeric && isNamedCents(one) && !hasCents(one))) {
    const cents = { header: column.at, mark: column.mark };
    column.calculation = { operation: "product", of: [cents, { constant: "0.01" }] };
    column.numbers = column.numbers.map((number) => number && number / 100);
    column.values = column.numbers.flatMap((number) => number?.toFixed(2) ?? []);
  }
}
