/** Speaks up about columns that bear on the figures, but that cannot be read into them. */
import { Refusal } from "../../../ingest/refusal.ts";
import { SAYS } from "./amount_headers.ts";
import { LINE_AMOUNTS } from "./amounts.ts";
import { quoted, says, shareOf, sizeAt, sizesOf } from "./column.ts";
import type { Figures } from "./figures.ts";
import { anyWord } from "./phrases.ts";
import { hasCents } from "./refusal.ts";

const IN_CENTS = anyWord("cents, pence, pennies, paise, centimes, centavos, minor");
const CANCELLED_UNITS = /(?=.*\bcancel)(?=.*\b(qty|quantity|units)\b)/;

function refuseCents({ draft }: Figures): void {
  const amount = draft.column(...LINE_AMOUNTS, "order_subtotal", "order_total");
  if (!amount || !says(amount, IN_CENTS) || hasCents(amount) || draft.isSettled(...LINE_AMOUNTS)) return;
  throw new Refusal(
    `${quoted(amount)} is in hundredths of the currency. Export it again with amounts such as 12.99.`,
  );
}

function askAboutCancelledUnits({ draft }: Figures): void {
  const units = draft.free.find((column) => says(column, CANCELLED_UNITS) && sizesOf(column).length > 0);
  if (!units || draft.isSettled("refunded_quantity")) return;
  const returned = draft.column("refunded_quantity");
  draft.ask("columns.refunded_quantity", "sales", [
    `The units in ${quoted(units)} were not taken off.`,
    `If the quantity is already without them, ${draft.advice("refunded_quantity", returned)}.`,
    `To take them off, ${draft.advice("refunded_quantity", units)}.`,
  ]);
}

/** A "sale price" that only some rows have may be what those rows were sold for. */
function askAboutLowerPrice({ draft }: Figures): void {
  const price = draft.column("unit_price");
  if (!price || draft.isSettled("unit_price") || draft.column("line_total", "line_total_charged")) return;
  const lower = draft.free.find((column) => {
    const rows = draft.rows.filter((row) => sizeAt(column, row) > 0);
    return column.kind === "price" && (says(column, SAYS.selling) || says(column, SAYS.discounted)) &&
      shareOf(rows, (row) => sizeAt(column, row) < sizeAt(price, row)) > 0.5;
  });
  if (!lower || draft.column("discount", "unit_discount", "discount_percent", "discount_fraction")) return;
  draft.ask("columns.unit_price", "sales", [
    `${quoted(price)} was read as the price, though some rows have a lower one in ${quoted(lower)}.`,
    `If that is right, ${draft.advice("unit_price", price)}.`,
    `If the lower one was paid, fill it in on every row and ${draft.advice("unit_price", lower)}.`,
  ]);
}

function askAboutTaxInside({ draft }: Figures): void {
  const amount = draft.column(...LINE_AMOUNTS);
  const rate = draft.column("tax_rate");
  if (!amount || !rate || !says(amount, SAYS.withTax) || sizesOf(rate).length === 0) return;
  if (draft.column("tax", "order_tax") || draft.isSettled("tax_rate")) return;
  draft.ask("columns.tax_rate", "sales", [
    `${quoted(amount)} holds tax at the rate in ${quoted(rate)},`,
    "but no column has the amount, so it stays in sales.",
    `Export the tax or the net amount too. To keep the tax in sales, ${draft.advice("tax_rate")}.`,
  ]);
}

/** Only an amount can be shared among an order's lines, which come in another file. */
function askAboutOrderPercentage({ draft }: Figures): void {
  if (draft.column("sku", "product_name", ...LINE_AMOUNTS)) return;
  for (const name of ["discount_percent", "discount_fraction"]) {
    const share = draft.column(name);
    if (!share || sizesOf(share).length === 0) continue;
    draft.ask(`columns.${name}`, "differences", [
      `${quoted(share)} is a share off the whole order, and was not taken off its lines.`,
      `Export it as an amount. If the lines' prices are already after it, ${draft.advice(name)}.`,
    ]);
  }
}

/** Throws a `Refusal` if the amounts are in cents. */
export function checkUnread(figures: Figures): void {
  refuseCents(figures);
  askAboutCancelledUnits(figures);
  askAboutLowerPrice(figures);
  askAboutTaxInside(figures);
  askAboutOrderPercentage(figures);
}
