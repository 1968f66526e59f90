/** Finds the rows that are no plain sales: repeated headers, payouts, charges, and lines marked as returned. */
import { type Column, quoted, says, shareOf } from "./column.ts";
import type { Draft } from "./draft.ts";
import { anyWord, phraseOf } from "./phrases.ts";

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

const whole = (words: string): RegExp => new RegExp(`^${anyWord(words).source}$`);

const TYPE = whole(
  `((transaction|trans|txn|record|row|line|entry|document|doc|invoice|event|order|sale|sales) )?(type|kind),
  art, typ, (beleg|transaktions|buchungs|vorgangs)(art|typ), soort, (tipo|type)( (transac|transaz|document|opera|mov)*)?`,
);
const REFUND = whole(
  `(sales? |partial )?(refund|return)s?, credit (note|memo), gutschrift, retoure, *erstattung, avoir,
  remboursement, retour, devolucion, reembolso, devolucao, nota credito, rimborso, reso, creditnota, terugbetaling`,
);
const SALE = whole("sales?, sales receipt, orders?, invoice, verkauf, vente, venta, venda, vendita, verkoop");
const GOODS = whole(
  "products?, items?, line item, goods, charge, service, artikel, produit, producto, produto, prodotto",
);
const PAYOUT = anyWord("payouts?, withdrawals?, auszahlung, uitbetaling");
/** These are ways to pay too, so they count only beside sales. */
const NO_SALE = anyWord(
  "transfer*, deposit, adjustment, fees?, hold, expenses?, purchases?, commission, *gebuhr*, frais",
);
const CHARGES: Record<string, RegExp> = {
  shipping: whole("shipping, postage, freight, versand*, livraison, envio, frete, spedizione, verzend*"),
  tax: whole("tax, taxes, sales tax, vat"),
  tip: whole("tips?, gratuity"),
};

const valuesLike = ({ values }: Column, words: RegExp): string[] =>
  [...new Set(values)].filter((value) => words.test(phraseOf(value)));

function sortsRows(draft: Draft, column: Column): boolean {
  const has = (words: RegExp): boolean => valuesLike(column, words).length > 0;
  const product = draft.column("product_name", "sku");
  const others = valuesLike(column, NO_SALE);
  const otherRows = draft.rows.filter((row) => others.includes(column.texts[row] ?? ""));
  const lacksProducts = product && shareOf(otherRows, (row) => product.texts[row] === null) > 0.5;
  const hasCharges = Object.values(CHARGES).some(has) && (has(GOODS) || has(SALE));
  return has(REFUND) || has(PAYOUT) || hasCharges || (has(NO_SALE) && (has(SALE) || Boolean(lacksProducts)));
}

/** A column of types becomes the status, so that a type that is not known asks. */
export function readTypes(draft: Draft): void {
  const column = draft.free.find((column) => says(column, TYPE) && sortsRows(draft, column));
  if (!column) return;
  const state = (name: string, value: string, oneOf: string[]): void => {
    if (oneOf.length > 0) draft.state(name, value, [{ header: column.at, oneOf }]);
  };
  state("row_type", "ignore", valuesLike(column, PAYOUT));
  state("row_type", "return", valuesLike(column, REFUND));
  for (const [kind, words] of Object.entries(CHARGES)) state("row_type", kind, valuesLike(column, words));
  draft.note(`${quoted(column)} says what each row is`);
  const isExplained = (value: string): boolean =>
    [SALE, GOODS, REFUND, PAYOUT, ...Object.values(CHARGES)].some((words) => words.test(phraseOf(value)));
  const status = draft.column("order_status");
  if (draft.isSettled("order_status") || (status && column.values.every(isExplained))) return;
  if (status) draft.release("payment_status");
  draft.release("order_status");
  draft.assign("order_status", column);
  draft.assign("payment_status", status);
  state("status_meaning", "return", valuesLike(column, REFUND));
  state(
    "status_meaning",
    "sale",
    [GOODS, ...Object.values(CHARGES)].flatMap((words) => valuesLike(column, words)),
  );
  // Beside sales, a purchase is the seller's own.
  if (valuesLike(column, SALE).length > 0) {
    state("status_meaning", "unknown", valuesLike(column, /^purchases?$/));
  }
}

const YES = [
  "yes",
  "y",
  "true",
  "t",
  "1",
  "1.0",
  "x",
  "ja",
  "j",
  "oui",
  "si",
  "sí",
  "sì",
  "sim",
  "wahr",
  "vrai",
];
const NO = /^(no?|false|f|0(\.0)?|nein|non|não|nao|nee|falsch|faux|no returns?|not \w+|kept|completed)$/i;
const NOT_A_FLAG = anyWord(
  "customer, eligible, policy, allowed, request*, qty, quantity, units, count, amount",
);

const FLAGS = [
  {
    meaning: "cancelled",
    header: anyWord(
      "cancell?ed, void, voided, storniert, storno, annulee?, cancelad*, annullato, geannuleerd, ^(is )?test( order)?$",
    ),
    words: ["cancelled", "canceled"],
  },
  { meaning: "return", header: /^is (return|refund)$/, words: [] },
  {
    meaning: "refunded",
    header: anyWord(
      "return, returns, returned, refund, refunded, retour*, erstattet, devuelto, devolvido, reso",
    ),
    words: ["returned", "refunded"],
  },
];

/** Reads columns such as "Returned" that hold a yes or a no. */
export function readFlags(draft: Draft): void {
  for (const column of draft.free.filter((column) => !says(column, NOT_A_FLAG))) {
    const flag = FLAGS.find(({ header }) => says(column, header));
    if (!flag || column.values.length === 0) continue;
    const oneOf = [...YES, ...flag.words];
    if (!column.values.every((value) => oneOf.includes(value.toLowerCase()) || NO.test(value))) continue;
    column.kind = "other";
    draft.state("status_meaning", flag.meaning, [{ header: column.at, oneOf }]);
    draft.note(
      `${quoted(column)} marks the rows that are ${flag.meaning === "return" ? "returns" : flag.meaning}`,
    );
  }
}
