import { sql } from "../../engine/sql.ts";
import { bigint, date, flag, money, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id, inFile, quarantine } from "../../model/contract/spec.ts";
import { currencyOr, currencyRule, workspaceCurrency } from "../currency.ts";

const KEY = ["product", "source", "valid_from"];
const sameKeyInFile = inFile(...KEY);

export const deliveredCosts = contract({
  source: "reference",
  dataset: "product_costs",
  files: /costs?(?![a-z])|cogs/i,
  name: "silver.product_costs",
  grain: "One row per product, as a cost file names it, and day on which a cost comes into force.",
  key: KEY,
  group: KEY,
  needsOneOf: [["sku", "product_id", "product"]],
  inputs: {
    sku: id("The product's SKU.", {
      headers: [
        "variant sku",
        "product sku",
        "item sku",
        "seller sku",
        "stock code",
        "product code",
        "item code",
        "internal reference",
        "default code",
      ],
      vagueHeaders: ["code", "article number", "item number", "part number"],
    }),
    product_id: id("Or its id.", { headers: ["item id"], vagueHeaders: ["variant id", "id"] }),
    product: id("Or either of them.", { headers: ["product key"], vagueHeaders: ["item", "article"] }),
    unit_cost: money("What one unit costs the shop; null where that is not known.", {
      required: "header",
      headers: [
        "cost per item",
        "cost per unit",
        "cost price",
        "item cost",
        "product cost",
        "standard cost",
        "standard price",
      ],
      vagueHeaders: ["cost", "cogs", "cost of goods", "cost of goods sold", "purchase price", "buy price"],
    }),
    valid_from: date("The first day of the cost.", {
      headers: ["effective date", "effective from", "start date", "cost date"],
      vagueHeaders: ["date", "from", "since", "as of", "day"],
    }),
    currency: text("The currency of the cost.", { headers: ["cost currency", "currency code"] }),
    source: text("The source or the feed whose product it is.", { headers: ["source system", "feed"] }),
  },
  derived: [{
    product: text("What the product is matched by, in capitals.", {
      as: sql`upper(coalesce(sku, product_id, product))`,
    }),
    valid_from: date("The first day of the cost; 1900-01-01 for a cost without a date.", {
      as: sql`coalesce(valid_from, cast('1900-01-01' as date))`,
    }),
    currency: text("The currency of the cost; the workspace's unless given.", {
      as: currencyOr(workspaceCurrency),
    }),
    source: text("The source or the feed whose product it is, or any.", {
      as: sql`coalesce(lower(source), 'any')`,
    }),
    // With this column, a row that a later file repeats belongs to that file, which questions then name.
    listed_in: bigint("The batch of the last file that lists it.", { as: sql`_batch` }),
  }, {
    is_contradicted: flag("Whether another row of that file gives it another cost for that day.", {
      as: sql`min(unit_cost) over (${sameKeyInFile}) < max(unit_cost) over (${sameKeyInFile})`,
    }),
  }],
  rules: {
    ...currencyRule,
    missing_product: quarantine(sql`product is null`),
    cost_negative: quarantine(sql`unit_cost < 0`),
  },
});
