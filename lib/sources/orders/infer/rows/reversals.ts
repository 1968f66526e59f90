/** A till may undo a sale with a negative row that it calls cancelled, and leave the sale itself unmarked. */
import { type Column, quoted } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { LINE_TOTALS } from "../formulas/explaining.ts";
import { CANCEL_STEM } from "../headers/setback_words.ts";

const CANCELLED = new RegExp(`^${CANCEL_STEM}`, "i");

/** The column's words for cancelled whose rows are all negative. */
export function reversalsIn(draft: Draft, column: Column): string[] {
  const signed = ["quantity", "unit_price", ...LINE_TOTALS].flatMap((name) => draft.column(name) ?? []);
  const isNegative = (row: number): boolean => signed.some(({ numbers }) => numbers[row]! < 0);
  return [...new Set(column.values)].filter((value) => {
    const rows = CANCELLED.test(value) ? draft.rows.filter((row) => column.texts[row] === value) : [];
    return rows.length > 0 && rows.every(isNegative);
  });
}

const leftOut = (value: string): string =>
  `All the rows with the status "${value}" are negative, and they were left out.`;

export function askAboutReversals(draft: Draft): void {
  const { options } = draft.sample;
  const settled = Object.keys("statuses" in options ? options.statuses ?? {} : {});
  const openIn = (column: Column | undefined): string[] =>
    (column ? reversalsIn(draft, column) : []).filter((value) =>
      !settled.some((text) => text.toLowerCase() === value.toLowerCase())
    );
  for (const value of openIn(draft.column("order_status"))) {
    draft.ask("statuses", "sales", [
      leftOut(value),
      `Under ${draft.path("statuses")}, give it the meaning return if they undo sales that are counted,`,
      "and cancelled if they do not.",
    ]);
  }

  // The second status cannot mean a return, but without it the rows come off by their own signs.
  const second = draft.column("payment_status");
  const [value] = openIn(second);
  if (!second || !value || draft.isSettled("payment_status")) return;
  draft.ask("columns.payment_status", "sales", [
    leftOut(value),
    `If they undo sales that are counted, ${draft.advice("payment_status")},`,
    `so that ${quoted(second)} is not read.`,
    `If they do not, ${draft.advice("payment_status", second)}.`,
  ]);
}
