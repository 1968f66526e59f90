import { anyWord } from "../headers/phrases.ts";
import { type Column, hasCents, says } from "./column.ts";

const IN_CENTS = anyWord("cents, pence, pennies, paise, centimes, centavos, minor");

/** From here on, a column of whole cents has the numbers of the currency itself. */
export function convertCents(columns: readonly Column[]): void {
  for (const column of columns.filter((one) => one.isNumeric && says(one, IN_CENTS) && !hasCents(one))) {
    const cents = { header: column.at, mark: column.mark };
    column.calculation = { operation: "product", of: [cents, { constant: "0.01" }] };
    column.numbers = column.numbers.map((number) => number && number / 100);
    column.values = column.numbers.flatMap((number) => number?.toFixed(2) ?? []);
  }
}
