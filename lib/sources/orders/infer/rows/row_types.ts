/** Finds the rows that are no plain sales: repeated headers, totals, payouts, charges and returns. */
import { type Column, quoted, says, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord, phraseOf } from "../headers/phrases.ts";

/** Files that were pasted together repeat their headers, perhaps far below the sample. */
export function ignoreRepeatedHeaders(draft: Draft): void {
  const names = ["sold_at", "quantity", "unit_price", "line_total", "order_id"];
  const columns = names.flatMap((name) => draft.column(name) ?? []).filter(({ header }) =>
    header.trim() !== ""
  );
  const when = columns.slice(0, 2).map(({ at, header }) => ({ header: at, oneOf: [header.trim()] }));
  if (when.length > 0) {
    draft.reading.values.row_type = [{ value: "ignore", when }, ...draft.reading.values.row_type ?? []];
  }
}

/** A row of totals has neither a number nor a date, and would spoil the arithmetic. */
export function setTotalsAside(draft: Draft): void {
  const marks = ["order_id", "sold_at"].flatMap((name) => draft.column(name) ?? []);
  if (marks.length === 0 || draft.reading.columns.order_id?.fillsDown) return;
  draft.setAside((row) => marks.every(({ texts }) => !/\d/.test(texts[row] ?? "")) && row > 0);
}

/** A return in a file of orders names no product either, so it is first of all an order's row. */
export function markRowsAsOrders({ reading: { values } }: Draft): void {
  const { returns = [], others = [] } = Object.groupBy(
    values.row_type ?? [],
    ({ value }) => value === "return" ? "returns" : "others",
  );
  values.row_type = [...others, { value: "order" }, ...returns];
}

const SUBTOTAL = /^(sub|grand|order|invoice)[ -]?total:?$/i;
const TOTAL = /^(total|totale|totaal|summe|zwischensumme|gesamt):?$/i;

/** Some files end each order with a row for its sum. A product that is called "Total" has a price and a quantity. */
export function ignoreSubtotals(draft: Draft): void {
  const product = draft.column("product_name", "sku");
  if (!product) return;
  const factors = draft.columns.filter(({ kind, values }) =>
    (kind === "price" || kind === "quantity") && values.length > 0
  );
  const lacksFactor = (row: number): boolean => factors.some(({ texts }) => texts[row] === null);
  const isAlwaysBare = (name: string): boolean =>
    draft.rows.every((row) => product.texts[row] !== name || lacksFactor(row));
  const oneOf = [...new Set(product.values)].filter((name) =>
    SUBTOTAL.test(name) || (TOTAL.test(name) && isAlwaysBare(name))
  );
  if (oneOf.length === 0) return;
  (draft.reading.values.row_type ??= []).unshift({ value: "ignore", when: [{ header: product.at, oneOf }] });
  draft.setAside((row) => oneOf.includes(product.texts[row] ?? ""));
}

const whole = (words: string): RegExp => new RegExp(`^${anyWord(words).source}$`);

const TYPE = whole(
  `((transaction|trans|txn|record|row|line|entry|document|doc|invoice|receipt|event|order|sale|sales) )?(type|kind),
  sales? or (return|refund), art, typ, (beleg|transaktions|buchungs|vorgangs)(art|typ), soort,
  (tipo|type)( (transac|transaz|document|opera|mov)*)?`,
);
const SALE = whole(
  "sales?, sales receipt, orders?, (sales )?invoice, header, income, verkauf, vente, venta, venda, vendita, verkoop, rechnung, facture, factura, fatura, fattura, factuur",
);
const GOODS = whole(
  "products?, items?, goods, charge, service, artikel, produit, producto, produto, prodotto",
);
const LINE = whole("((sale|order|invoice) )?line( item)?");
/** These are ways to pay too, so they count only beside sales. */
const NO_SALE = anyWord(
  "transfer*, deposit, adjustment, fees?, hold, expenses?, purchases?, commission, *gebuhr*, frais, quotes?, quotations?, estimates?, pro ?forma",
);

const NOT_SOLD = whole("payouts?, withdrawals?, purchases?, expenses?");
const MOST_TYPES = 20;

/** The words for each type of row. */
const ROW_WORDS: Record<string, RegExp> = {
  ignore: anyWord("payouts?, withdrawals?, auszahlung, uitbetaling, (page ?)?view, click, cart, wishlist"),
  return: whole(
    `(sales? |partial )?(refund|return)s?, (sales? )?credit (note|memo), gutschrift, retoure, *erstattung, avoir,
    remboursement, retour, devolucion, reembolso, devolucao, nota credito, rimborso, reso, creditnota, terugbetaling`,
  ),
  shipping: whole("shipping, postage, freight, versand*, livraison, envio, frete, spedizione, verzend*"),
  tax: whole("tax, taxes, sales tax, vat"),
  tip: whole("tips?, gratuity"),
  gift_card: whole("gift ?cards?"),
};

/** Beside rows for its lines, a sale's own row and its payments repeat their amounts. */
const BESIDE_LINES: Record<string, RegExp> = { order: SALE, ignore: whole("payments?, tender") };

const valuesLike = ({ values }: Column, words: RegExp): string[] =>
  [...new Set(values)].filter((value) => words.test(phraseOf(value)));

function sortsRows(draft: Draft, column: Column): boolean {
  const has = (words: RegExp): boolean => valuesLike(column, words).length > 0;
  const product = draft.column("product_name", "sku");
  const others = valuesLike(column, NO_SALE);
  const otherRows = draft.rows.filter((row) => others.includes(column.texts[row] ?? ""));
  const lacksProducts = product && shareOf(otherRows, (row) => product.texts[row] === null) > 0.5;
  const hasSales = [SALE, GOODS, LINE].some(has);
  const hasPayouts = has(anyWord("payouts?, withdrawals?")) || (has(ROW_WORDS.ignore) && has(/^purchase/));
  return has(ROW_WORDS.return) || hasPayouts || (has(LINE) && has(SALE)) ||
    (hasSales && Object.values(ROW_WORDS).some(has)) ||
    (has(NO_SALE) && (has(SALE) || Boolean(lacksProducts)));
}

/** A column with a type that is not known becomes the status, so that it asks. */
function readAsStatus(draft: Draft, column: Column, known: string[]): void {
  const status = draft.column("order_status");
  const isExplained = column.values.every((value) => known.includes(value));
  if (draft.isSettled("order_status") || (status && isExplained)) return;
  if (status) draft.release("payment_status");
  draft.release("order_status");
  draft.assign("order_status", column);
  draft.assign("payment_status", status);
  const returns = valuesLike(column, ROW_WORDS.return);
  const sales = known.filter((value) => !returns.includes(value));
  // Beside sales, a purchase is the seller's own.
  const purchases = valuesLike(column, SALE).length > 0 ? valuesLike(column, /^purchases?$/) : [];
  for (const [meaning, oneOf] of Object.entries({ return: returns, sale: sales, unknown: purchases })) {
    if (oneOf.length > 0) draft.state("status_meaning", meaning, [{ header: column.at, oneOf }]);
  }
}

/** Under any header, a column sorts the rows if most are called sales, and others returns, payouts or purchases. */
function namesTypes(column: Column): boolean {
  const phrases = column.texts.map((text) => phraseOf(text ?? ""));
  const isSale = (phrase: string): boolean => SALE.test(phrase) || phrase === "charge";
  const isOther = (phrase: string): boolean => ROW_WORDS.return.test(phrase) || NOT_SOLD.test(phrase);
  return phrases.some(isSale) && phrases.some(isOther) &&
    shareOf(phrases, (phrase) => isSale(phrase) || isOther(phrase)) > 0.5;
}

function typeColumns(draft: Draft): Column[] {
  const named = draft.free.filter((column) => says(column, TYPE) && sortsRows(draft, column));
  if (named.length > 0) return named;
  const unnamed = draft.free.find((column) =>
    !column.isNumeric && new Set(column.values).size <= MOST_TYPES && namesTypes(column)
  );
  return unnamed ? [unnamed] : [];
}

export function readTypes(draft: Draft): void {
  for (const column of typeColumns(draft)) {
    const hasLines = valuesLike(column, LINE).length > 0;
    const known = [SALE, GOODS, LINE].flatMap((words) => valuesLike(column, words));
    for (
      const [type, words] of [...Object.entries(ROW_WORDS), ...hasLines ? Object.entries(BESIDE_LINES) : []]
    ) {
      const oneOf = valuesLike(column, words);
      if (oneOf.length === 0) continue;
      known.push(...oneOf);
      draft.state("row_type", type, [{ header: column.at, oneOf }]);
      if (type === "ignore" || type === "order") {
        draft.setAside((row) => oneOf.includes(column.texts[row] ?? ""));
      }
    }
    draft.note(`${quoted(column)} says what each row is`);
    readAsStatus(draft, column, known);
  }
}
