import { type Context, join, name, type Sql, sql } from "../../engine/sql.ts";
import { bigint, date, money, text } from "../../lake/columns.ts";
import { type Contract, contract } from "../../model/contract/contract.ts";
import { type ContractColumn, type DerivedColumn, id, quarantine, wait } from "../../model/contract/spec.ts";
import { localDate } from "../../workspace/time.ts";
import { marketplaceOf } from "./settings.ts";
import { titleCase } from "./title_case.ts";

const seller_id = id("The seller, in upper case.", { required: true });
const item_id = id("The item, in upper case.", { required: true });
const marketplace_price = money("The seller's price.", { required: "header", headers: ["price"] });
const SALES = {
  item_id,
  units_sold: bigint("Units; 0 if blank.", { required: "header", headers: ["units"] }),
  revenue: money("Revenue; 0 if blank.", { required: "header" }),
  sale_date: date("The day.", { required: true, headers: ["date"] }),
};

/** Puts ids in upper case, and 0 in place of a blank number that may be blank. */
function tidied(inputs: Record<string, ContractColumn>): Record<string, DerivedColumn> {
  const columns: Record<string, DerivedColumn> = {};
  for (const [input, column] of Object.entries(inputs)) {
    const value = name(input);
    if (column.isId) columns[input] = { ...column, as: sql`upper(${value})` };
    else if (column.required !== true) columns[input] = { ...column, as: sql`coalesce(${value}, 0)` };
  }
  return columns;
}

function category(context: Context): Sql {
  const plain = sql`lower(regex_replace(category, '[\s\x{A0}]+', ' '))`;
  const titled = titleCase(plain);
  const synonyms = Object.entries(marketplaceOf(context).category_synonyms).map(([spelling, standard]) => {
    const plainSpelling = spelling.trim().toLowerCase();
    return sql`when ${plainSpelling} then ${standard}`;
  });
  if (synonyms.length === 0) return titled;
  const whens = join(synonyms, " ");
  return sql`case ${plain} ${whens} else ${titled} end`;
}

const CATALOG = {
  seller_id,
  item_id,
  item_name: text("Its name, in title case.", { required: true }),
  category: text("Its category, in standard spelling.", { required: true }),
  marketplace_price: { ...marketplace_price, required: true as const },
  stock_qty: bigint("Units in stock; 0 if blank.", { headers: ["stock"] }),
};

export const sellerCatalog: Contract = contract({
  source: "marketplace",
  dataset: "seller_catalog",
  files: /catalog/i,
  name: "silver.marketplace_seller_catalog",
  grain: "One row per seller and item that they list, as last delivered.",
  key: ["seller_id", "item_id"],
  inputs: CATALOG,
  derived: [{
    ...tidied(CATALOG),
    item_name: { ...CATALOG.item_name, as: titleCase(name("item_name")) },
    category: { ...CATALOG.category, as: category },
  }],
  rules: {
    price_negative: quarantine(sql`marketplace_price < 0`),
    stock_negative: quarantine(sql`stock_qty < 0`),
  },
});

const today = ({ asOf, settings }: Context): string => localDate(asOf, settings.timezone);

const SALES_RULES = {
  units_negative: quarantine(sql`units_sold < 0`),
  revenue_negative: quarantine(sql`revenue < 0`),
  date_in_future: wait(sql`sale_date > cast(${today} as date)`),
};

export const companySales: Contract = contract({
  source: "marketplace",
  dataset: "company_sales",
  files: /company/i,
  name: "silver.marketplace_company_sales",
  grain: "One row per item and day of the company's own sales, as last delivered.",
  key: ["item_id", "sale_date"],
  inputs: SALES,
  derived: [tidied(SALES)],
  rules: SALES_RULES,
});

const COMPETITOR_SALES = { seller_id, ...SALES, marketplace_price };

export const competitorSales: Contract = contract({
  source: "marketplace",
  dataset: "competitor_sales",
  files: /competitor/i,
  name: "silver.marketplace_competitor_sales",
  grain: "One row per competing seller, item and day, as last delivered.",
  key: ["seller_id", "item_id", "sale_date"],
  inputs: COMPETITOR_SALES,
  derived: [tidied(COMPETITOR_SALES)],
  rules: { ...SALES_RULES, price_negative: quarantine(sql`marketplace_price < 0`) },
});
