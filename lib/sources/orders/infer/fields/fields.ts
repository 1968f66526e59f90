/** Finds the columns of text: the product, the customer, the statuses and the address. */
import { isDate } from "../columns/cells.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord } from "../headers/phrases.ts";
import { CANCEL_STEM, REFUND_STEM, RETURNED_WORD } from "../headers/setback_words.ts";
import { bestOf, RANK, rankOf } from "../headers/vocabulary.ts";

const LINE_FIELDS = ["sku", "product_name", "category", "brand"];

/** Where a header fits two of these, the earlier takes it. */
const FIELDS = [
  ...LINE_FIELDS,
  ...["currency", "order_status", "payment_status", "payment_method", "cancelled_at", "refunded_at"],
  ...["customer_id", "customer_name", "first_name", "last_name", "email"],
  ...["billing_country", "country", "ship_city", "ship_state", "ship_postal_code"],
];

/** No figure depends on these, so with two equally good headers they are left empty. */
const DESCRIPTIVE = /^(category|brand|payment_method|customer_name|email|country|ship_.*)$/;

/** A spreadsheet has ruined such ids, and their rows would be held back. */
export const hasRuinedIds = ({ values }: Column): boolean =>
  values.some((value) => /^[\d.,]+e\+\d+$/i.test(value));

const holdsDates = ({ values }: Column): boolean => values.every(isDate);

/** What the values must look like, unless the header is a core one. */
const PLAUSIBLE: Record<string, (column: Column) => boolean> = {
  sku: (column) => !hasRuinedIds(column),
  customer_id: (column) => !hasRuinedIds(column),
  product_name: (column) => !(column.isNumeric && column.kind),
  currency: ({ values }) => values.every((value) => /^(\p{L}{3}|\D{0,2}\p{Sc})$/u.test(value)),
  cancelled_at: holdsDates,
  refunded_at: holdsDates,
};

function fieldRank(name: string, column: Column): number {
  if (column.level && (column.level === "line") !== LINE_FIELDS.includes(name)) return RANK.none;
  const rank = rankOf(name, column);
  if (rank >= RANK.usual && PLAUSIBLE[name]?.(column) === false) return RANK.none;
  // How far a parcel has come says little, so it is only ever the second status.
  if (name === "order_status" && rank === RANK.usualVague) return RANK.none;
  // Beside "Artikelname", "Name" is the customer's.
  return name === "product_name" && rank === RANK.usual ? RANK.coreVague - 0.5 : rank;
}

export function readFields(draft: Draft): void {
  for (const name of FIELDS.filter((name) => !draft.isSettled(name))) {
    const best = bestOf(draft.free, (column) => fieldRank(name, column));
    const filled = best.filter(({ values }) => values.length > 0);
    const rivals = filled.length > 0 ? filled : best;
    const isAmbiguous = rivals.some(({ texts }) => texts.join() !== rivals[0].texts.join());
    const choices = `${name} could be ${rivals.map(quoted).join(" or ")}`;
    if (isAmbiguous && name === "currency") draft.problems.push({ names: [name], rivals });
    else if (isAmbiguous && DESCRIPTIVE.test(name) && rankOf(name, rivals[0]) < RANK.usual) {
      draft.note(`${choices}, so it is left empty`);
    } else {
      draft.assign(name, rivals[0]);
      if (isAmbiguous && name !== "order_status") draft.note(`${choices}, so the first is read`);
    }
  }
  if (!draft.column("country")) draft.assign("country", draft.column("billing_country"));
}

const STATUS = anyWord("*status, state, statut, etat, estado, estatus, situacao, stato");
export const NOT_OF_ORDERS = anyWord(
  "customer, account, member*, subscription, marital, loyalty, stock, product, return*, refund*",
);
const NUMBER = anyWord("no, nr, num*, nomor");
export const SET_BACK = new RegExp(`^${RETURNED_WORD}|${CANCEL_STEM}|${REFUND_STEM}|returned|fail`, "i");

/** In a language that is not known, "Status Pesanan" is of the thing that "No. Pesanan" numbers. */
function isOfNumberedThing(draft: Draft, { phrase }: Column): boolean {
  const thing = phrase.replace(STATUS, "").trim();
  const number = draft.column("order_id");
  return (number ? [number] : draft.free).some((column) =>
    says(column, NUMBER) && column.phrase.replace(NUMBER, "").trim() === thing
  );
}

const CODED_STATUS = /^((order|sale|transaction) )?status (id|code)$/;

/** Nothing says which code stands for a cancellation, so the codes are read as statuses, which asks about each. */
function readCodedStatus(draft: Draft): void {
  if (draft.column("order_status", "payment_status")) return;
  const coded = draft.free.find((column) => says(column, CODED_STATUS) && new Set(column.values).size > 1);
  draft.assign("order_status", coded);
}

/** Any other status may still say that an order was cancelled or returned. */
export function readSecondStatus(draft: Draft): void {
  const statuses = draft.free.filter((column) => says(column, STATUS) && !says(column, NOT_OF_ORDERS));
  if (!draft.column("order_status")) {
    draft.assign(
      "order_status",
      statuses.find((column) =>
        rankOf("order_status", column) === RANK.none && isOfNumberedThing(draft, column)
      ),
    );
  }
  readCodedStatus(draft);
  const setsBack = ({ values }: Column): boolean => values.some((value) => SET_BACK.test(value));
  const others = statuses.filter((column) => column !== draft.column("order_status"));
  const second = others.find(setsBack) ??
    others.find((column) => rankOf("order_status", column) < RANK.none);
  const known = draft.column("payment_status");
  if (draft.isEmptied("order_status") || !second || (known && (setsBack(known) || !setsBack(second)))) return;
  draft.release("payment_status");
  draft.assign("payment_status", second);
}

/** Headers of people, places and other things that are not sold. */
export const NOT_A_PRODUCT = anyWord(
  `customer, cust, client*, buyer, user, kunde*, klant*, first, last, full, contact,
  ship*, bill*, deliver*, recipient, store, shop, branch, outlet, location, city, state, country, region, territory,
  seller, vendor, supplier, employee, staff, cashier, server, agent, rep, manager, person, salesperson, company, business,
  account, card, bank, payment, channel, campaign, source, day, month, weekday, status, type, note*, comment*, file,
  device, coupon, discount, tax, carrier, courier, restaurant, merchant, *mail, phone, address, street, order`,
);

const OWN_KEY = anyWord("invoice, sales?, transaction, receipt, line, detail, row");

/** A table of lines has no dates. Its one key that is neither its own nor its order's is the product's. */
function readProductKey(draft: Draft): void {
  if (draft.columns.some(({ values }) => values.some(isDate))) return;
  const keys = draft.free.filter((column) =>
    / (id|key)$/.test(column.phrase) && !says(column, NOT_A_PRODUCT) && !says(column, OWN_KEY)
  );
  if (keys.length !== 1 || !draft.columns.some(({ kind }) => kind === "quantity")) return;
  draft.assign("sku", keys[0]);
  draft.note(`no header is known as the product's, so ${quoted(keys[0])} is read as its code`);
}

/** Such a text lists what an order had, as in "2 x Tea, 1 x Cake". */
const PACKED_LINES = /^\d+(\.\d+)? ?[x×] /i;

/** In a file without quantities, a description that lists the order's lines, or is often blank, names no product. */
function describesOrders(draft: Draft, column: Column): boolean {
  if (draft.column("sku", "quantity") || draft.columns.some(({ kind }) => kind === "quantity")) return false;
  const isOptional = column.phrase === "description" && shareOf(column.texts, Boolean) < NEARLY_ALL;
  return isOptional || shareOf(column.values, (value) => PACKED_LINES.test(value)) >= NEARLY_ALL;
}

/** Without a known header, the product is a thing's name such as "coffee_name", or else its category. */
export function readProductOtherwise(draft: Draft): void {
  if (draft.isSettled("product_name")) return;
  const named = draft.column("product_name");
  if (named && describesOrders(draft, named)) draft.release("product_name");
  if (named) return;
  const names = draft.free.filter((column) =>
    column.level !== "order" && / (name|title)$/.test(column.phrase) && !says(column, NOT_A_PRODUCT) &&
    shareOf(column.values, (value) => value.includes("@")) === 0
  );
  const sku = draft.column("sku");
  if (sku) {
    return draft.assign(
      "product_name",
      names.length === 1 && sku.texts.includes(null) ? names[0] : undefined,
    );
  }
  const standIn = names.length === 1 ? names[0] : draft.column("category");
  draft.assign("product_name", standIn);
  if (standIn) draft.note(`no header is known as the product's, so ${quoted(standIn)} names it`);
  else readProductKey(draft);
}
