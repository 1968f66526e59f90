/** Works out the columns of a feed's list of products or customers. */
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { Refusal } from "../../../ingest/refusal.ts";
import { readCalculated } from "./columns/calculated.ts";
import { type Column, quoted, says } from "./columns/column.ts";
import { Draft } from "./draft.ts";
import { amountRank } from "./formulas/explaining.ts";
import { SAYS } from "./headers/amount_headers.ts";
import { bestOf, RANK, rankOf } from "./headers/vocabulary.ts";
import { refusalOf } from "./refusal.ts";
import { askAboutCents } from "./unread/cents.ts";

/** The key comes first. */
const COLUMNS = {
  products: ["sku", "product_name", "category", "brand", "unit_price"],
  customers: ["customer_id", "person_id", "first_name", "last_name", "customer_name", "email", "country"],
};

/** What a header means only because the whole file is about products or customers. */
const BARE_HEADERS: Record<string, RegExp> = {
  sku: /^(code|codigo|codice|ref|reference|nr|nummer)$/,
  product_name: /^(nom|nombre|nome|naam)$/,
  person_id: /^(customer unique|unique customer|person) id$/,
  first_name: /^(first|fname)$/,
  last_name: /^(last|lname)$/,
  customer_name: /^(name|nom|nombre|nome|naam|company name|company)$/,
};

function listRank(name: string, column: Column): number {
  if (name === "unit_price") {
    if (!column.isNumeric || (column.kind !== "price" && column.kind !== "list_price")) return RANK.none;
    return amountRank(column) + (column.kind === "list_price" ? 5 : 0) -
      (says(column, SAYS.selling) ? 0.5 : 0);
  }
  const rank = rankOf(name, column);
  if (name === "sku" || name === "customer_id") {
    // Files that were split from one database name each other's rows by id, not by stock code.
    if (rank < RANK.none && /(id|key)$/.test(column.key)) return -2;
    if (column.phrase === "id") return -1;
  }
  return rank === RANK.none && BARE_HEADERS[name]?.test(column.phrase) ? RANK.usualVague + 1 : rank;
}

/** Sales under headers of an unknown language must not pass for a list, only because they have a SKU. */
function refuseSales(draft: Draft, key: Column): void {
  const repeats = new Set(key.values).size < key.values.length / 4;
  if (!repeats || Object.keys(draft.reading.columns).length > 1) return;
  throw new Refusal(
    `it repeats the values of ${quoted(key)}, and no other header is known. ` +
      "If it holds sales, give the headers of order_id and sold_at in the setting orders.columns.",
  );
}

export function inferList(dataset: "products" | "customers", sample: FileSample): Interpretation {
  const names = COLUMNS[dataset];
  const [key] = names;
  const draft = new Draft(sample, names);
  for (const name of names) draft.assign(name, bestOf(draft.free, (column) => listRank(name, column))[0]);
  const chosen = draft.column(key);
  const other = draft.free.find((column) => rankOf(key, column) === RANK.core);
  if (chosen && other && !draft.isSettled(key)) {
    const setting = `orders.datasets.${dataset}.columns.${key}`;
    draft.note(
      `lines find its rows by ${quoted(chosen)}; if they give ${quoted(other)}, set ${setting} to that`,
    );
  }
  if (!chosen) draft.problems.push({ names: [key] });
  if (draft.problems.length > 0) throw refusalOf(draft);
  refuseSales(draft, chosen!);
  // Even one price in a list may stand for many sales.
  askAboutCents(draft, 1);
  readCalculated(draft);
  return draft.reading;
}
