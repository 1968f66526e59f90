/** A marketplace's or a payment service's statement looks like an export of sales, but holds other money too. */
import type { OrderOptions } from "../../settings.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt } from "../columns/column.ts";
import { LINE_TOTALS } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { anyWord } from "../headers/phrases.ts";

const BALANCE = anyWord("balance, saldo, solde, guthaben");

/** Columns that add up to what is paid out give the seller's fees a minus sign. */
function askAboutPayout(figures: Figures, amount: Column): void {
  const { draft } = figures;
  const sales = draft.rows.filter((row) => amount.numbers[row]! > 0);
  const fee = figures.free("deduction", "cost").find(({ numbers }) =>
    shareOf(sales, (row) => numbers[row]! < 0) >= NEARLY_ALL
  );
  if (!fee || draft.isSettled(...LINE_TOTALS)) return;
  const exceeds = (one: Column, other: Column, row: number): boolean =>
    sizeAt(one, row) > sizeAt(other, row) &&
    sizeAt(one, row) - sizeAt(other, row) >= sizeAt(fee, row) - 0.011;
  const hasPayout = figures.free("total").some((other) =>
    shareOf(sales, (row) => exceeds(amount, other, row)) >= NEARLY_ALL
  );
  const mayBePayout = says(amount, SAYS.net) ? !says(amount, /\bsales\b/) : says(amount, SAYS.total);
  if (hasPayout || !mayBePayout || says(amount, SAYS.ofLine)) return;
  const name = LINE_TOTALS.find((one) => draft.column(one) === amount)!;
  draft.ask(`columns.${name}`, "sales", [
    `${quoted(amount)} was read as what the buyer paid, but it may be what is left after ${quoted(fee)}.`,
    `If it was read rightly, ${draft.advice(name, amount)}.`,
    "If another column has the amount before fees, set that to its header.",
  ]);
}

/** Beside a running balance or fees, money that goes out may be a withdrawal or a purchase. */
function askAboutOutgoings(figures: Figures, amount: Column): void {
  const { draft } = figures;
  const { rows: setting }: OrderOptions = draft.sample.options;
  const { row_type: types, status_meaning: meanings } = draft.reading.values;
  const outgoings = draft.rows.filter((row) => amount.numbers[row]! < 0);
  const hasUnits = outgoings.some((row) => figures.quantity?.numbers[row]! < 0);
  if (setting || types || meanings || hasUnits || outgoings.length === 0) return;
  const sign = draft.free.find((column) =>
    column.numbers.some(Boolean) && (column.kind === "deduction" || says(column, BALANCE))
  );
  if (!sign) return;
  draft.ask("rows", "returns", [
    "Negative rows were read as returns,",
    `but with ${quoted(sign)} the file looks like an account's statement.`,
    "Remove any withdrawals, deposits and purchases from it.",
    `If it has only sales and refunds, set ${draft.path("rows")} to sales.`,
  ]);
}

export function askAboutStatement(figures: Figures): void {
  const amount = figures.draft.column(...LINE_TOTALS);
  if (!amount || figures.draft.column("unit_price")) return;
  askAboutPayout(figures, amount);
  askAboutOutgoings(figures, amount);
}
