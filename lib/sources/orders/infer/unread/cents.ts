/** Databases and payment services keep money in cents, often under a header that does not say so. */
import { feedOf } from "../../../../ingest/dataset.ts";
import { PRICES } from "../../inputs.ts";
import type { OrderOptions } from "../../settings.ts";
import { isNamedCents } from "../columns/cents.ts";
import { type Column, NEARLY_ALL, quoted, shareOf, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { currencyIn } from "../headers/phrases.ts";

/** A unit of these buys so much that a shop's prices seldom are all whole and in the hundreds. */
const STRONG_CURRENCIES = ["AUD", "BRL", "CAD", "CHF", "EUR", "GBP", "NZD", "SGD", "USD"];

/** Fewer amounts than these may be large and whole by chance. */
const FEWEST_AMOUNTS = 5;

const KINDS_OF_MONEY = ["price", "total", "list_price", "cost", "shipping", "refund"];

/** Cents have no sign of a currency and no groups of thousands. A data frame may have given them a ".0". */
const isBareCount = ({ texts, numbers }: Column): boolean =>
  texts.every((text, row) => numbers[row] === null || /^-?\d+(\.0)?$/.test(text!));

function mayBeStrongCurrency(draft: Draft): boolean {
  const options: OrderOptions = draft.sample.options;
  const setting = options.currencies?.[feedOf(draft.sample.file) ?? "orders"] ?? options.currency ??
    options.workspace_currency;
  const codes = draft.column("currency")?.values ?? [];
  if (codes.length > 0) return codes.some((code) => STRONG_CURRENCIES.includes(code.toUpperCase()));
  return setting === undefined || STRONG_CURRENCIES.includes(setting);
}

export function askAboutCents(draft: Draft, fewestAmounts: number = FEWEST_AMOUNTS): void {
  const amount = draft.column(...PRICES, "order_subtotal", "order_total");
  if (!amount || "in_cents" in draft.sample.options || isNamedCents(amount)) return;
  const money = draft.columns.filter((column) =>
    column === amount || KINDS_OF_MONEY.includes(column.kind ?? "")
  );
  if (currencyIn(amount.header) || !money.every(isBareCount) || !mayBeStrongCurrency(draft)) return;
  const sizes = sizesOf(amount);
  const isLarge = shareOf(sizes, (size) => size >= 100) >= NEARLY_ALL &&
    shareOf(sizes, (size) => size >= 200) > 0.5;
  const isNamedAsSale = amount.kind === "price" || amount.kind === "total";
  if (!isLarge || (isNamedAsSale && sizes.length < fewestAmounts)) return;
  const setting = draft.path("in_cents");
  draft.ask("in_cents", "sales", [
    `${quoted(amount)} holds only large whole numbers, which may be cents.`,
    `They were read as whole units of the currency. If that is right, set ${setting} to false.`,
    `If ${sizes[0]} stands for ${(sizes[0] / 100).toFixed(2)}, set ${setting} to true.`,
  ]);
}
