/** Works out what the columns mean in an order export that has no layout. */
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { LINE_AMOUNTS, readAmounts } from "./amounts/amounts.ts";
import { readCostsAsPaid } from "./amounts/costs.ts";
import { readQuantity, readWithoutQuantities } from "./amounts/quantities.ts";
import { joinTaxParts } from "./amounts/tax_parts.ts";
import { readCalculated } from "./columns/calculated.ts";
import { hasCents, markByGroups } from "./columns/column.ts";
import { blankPlaceholders } from "./columns/placeholders.ts";
import { Draft } from "./draft.ts";
import { readDate } from "./fields/dates.ts";
import { readFields, readProductOtherwise, readSecondStatus } from "./fields/fields.ts";
import { readFirstLines, readOrderNumber, readWithoutOrderNumbers } from "./fields/order_numbers.ts";
import { Figures } from "./formulas/figures.ts";
import { findByMultiplying, settleKinds } from "./formulas/kinds.ts";
import { possibleAmounts, possibleProducts, refusalOf } from "./refusal.ts";
import { readFlags } from "./rows/flags.ts";
import { refusePayments } from "./rows/payments_file.ts";
import { readReturnsFile } from "./rows/returns_file.ts";
import {
  ignoreRepeatedHeaders,
  ignoreSubtotals,
  markRowsAsOrders,
  readTypes,
  setTotalsAside,
} from "./rows/row_types.ts";
import { readSetbacks } from "./rows/setbacks.ts";
import { readSummaryRows } from "./rows/summary_rows.ts";
import { askAboutCents } from "./unread/cents.ts";
import { askAboutStatement } from "./unread/statements.ts";
import { askAboutUnread } from "./unread/unread.ts";

export { datasetOf } from "./datasets.ts";
export { currencyIn } from "./headers/phrases.ts";
export { inferList } from "./lists.ts";
export { KNOWN_HEADERS } from "./headers/vocabulary.ts";

/** Throws a `Refusal` if the file lacks what a sale needs, or if two columns give it equally well. */
export function inferReading(sample: FileSample): Interpretation {
  const draft = new Draft(sample);
  settleKinds(draft);
  readReturnsFile(draft);
  readFields(draft);
  readProductOtherwise(draft);
  const isOrderFile = !draft.column("sku", "product_name");
  readOrderNumber(draft, isOrderFile || draft.columns.some(({ level }) => level));
  readDate(draft, !isOrderFile || possibleAmounts(draft).some(({ kind }) => kind));
  if (isOrderFile) refusePayments(draft);
  readFirstLines(draft);
  readFlags(draft);
  readSecondStatus(draft);
  readTypes(draft);
  setTotalsAside(draft);
  ignoreSubtotals(draft);

  const figures = new Figures(draft);
  joinTaxParts(figures);
  readCostsAsPaid(figures);
  findByMultiplying(figures);
  readQuantity(figures);
  readAmounts(figures, isOrderFile);
  readSummaryRows(figures);
  readSetbacks(figures);
  askAboutUnread(figures);
  askAboutStatement(figures);

  if (isOrderFile) completeOrders(figures);
  else completeLines(figures);
  if (draft.problems.length > 0) throw refusalOf(draft);
  if (!draft.column("order_id")) readWithoutOrderNumbers(draft);
  if (!draft.column("quantity")) {
    readWithoutQuantities(figures, !isOrderFile || Boolean(draft.column(...LINE_AMOUNTS)));
  }
  askAboutCents(draft);
  ignoreRepeatedHeaders(draft);
  readCalculated(draft);
  blankPlaceholders(draft);
  draft.reading.decimalMark = markByGroups(draft.columns);
  return draft.reading;
}

const PRICE_OR_TOTAL = { names: ["unit_price", "line_total"] };

/** Lines may leave their dates to a file of orders, and their prices to that or to a file of products. */
function completeLines({ draft }: Figures): void {
  const hasNumber = Boolean(draft.column("order_id"));
  if (!draft.column("sold_at")) {
    if (!hasNumber) draft.problems.push({ names: ["sold_at"] });
    draft.state("lacks_date", "true");
    draft.note("no header gives sold_at, so its lines wait for a file of their orders");
  }
  if (draft.column(...LINE_AMOUNTS)) return;
  draft.state("lacks_price", "true");
  if (draft.column("order_subtotal", "order_total")) return;
  const mayHaveAmounts = possibleAmounts(draft).length > 0 && !draft.isEmptied("unit_price");
  if (mayHaveAmounts || !(hasNumber || draft.column("sku"))) draft.problems.push(PRICE_OR_TOTAL);
  draft.note("it has no prices, so its lines take them from a file of products or of orders");
}

/** A file without products has a row for each order. */
function completeOrders({ draft, hasOrdersOfSeveralLines }: Figures): void {
  const hasAmounts = Boolean(draft.column(...LINE_AMOUNTS));
  if (!draft.column("sold_at")) draft.problems.push({ names: ["sold_at"] });
  const mayHaveAmounts = possibleAmounts(draft).some((column) =>
    column.kind || hasCents(column) || draft.column("quantity")
  );
  if (!hasAmounts && (!draft.column("order_id") || (mayHaveAmounts && !draft.isEmptied("line_total")))) {
    draft.problems.push(PRICE_OR_TOTAL);
  }
  const hasLines = hasOrdersOfSeveralLines || Boolean(draft.column("quantity") && draft.column("unit_price"));
  if (hasLines && possibleProducts(draft).length > 0 && !draft.isEmptied("product_name")) {
    draft.problems.push({ names: ["product_name", "sku"] });
  }
  markRowsAsOrders(draft);
  if (!hasAmounts) draft.state("lacks_price", "true");
  draft.note("it names no products, so each row stands for a whole order");
}
