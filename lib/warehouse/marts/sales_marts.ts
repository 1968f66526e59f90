import { sql } from "../../engine/sql.ts";
import type { Node } from "../../model/node.ts";
import { dimBranch } from "../dimensions/dim_branch.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { salesMart } from "./sales_mart.ts";

const product = { from: dimProduct, columns: ["source_system", "product_id", "product_name", "category"] };
const withOffer = sql`offer is not null`;

export const dailySales: Node = salesMart({
  name: "gold.daily_sales",
  per: "day with a sale",
  by: ["date_key"],
});

export const productSales: Node = salesMart({
  name: "gold.product_sales",
  per: "product sold",
  by: ["product_key"],
  describe: product,
  agreesWith: dailySales,
});

const offerSales = salesMart({
  name: "gold.offer_sales",
  per: "offer redeemed",
  by: ["offer"],
  where: withOffer,
});

/** The same measures, cut in different ways. */
export const salesMarts: readonly Node[] = [
  dailySales,
  productSales,
  salesMart({
    name: "gold.payment_method_sales",
    per: "payment method",
    by: ["payment_method"],
    agreesWith: dailySales,
  }),
  salesMart({
    name: "gold.branch_sales",
    per: "branch; sales outside one fall to the unknown branch",
    by: ["branch_key"],
    describe: { from: dimBranch, columns: ["branch_id", "location"] },
    agreesWith: dailySales,
  }),
  salesMart({
    name: "gold.city_sales",
    per: "city that goods were sent to",
    by: ["ship_city", "ship_state"],
    where: sql`coalesce(ship_city, ship_state) is not null`,
  }),
  offerSales,
  salesMart({
    name: "gold.customer_offer_sales",
    per: "customer and offer that they redeemed",
    by: ["customer_key", "offer"],
    describe: { from: dimCustomer, columns: ["customer_id", "first_name", "last_name"] },
    where: withOffer,
    agreesWith: offerSales,
    isLarge: true,
  }),
  salesMart({
    name: "gold.product_offer_sales",
    per: "product and offer redeemed on it",
    by: ["product_key", "offer"],
    describe: product,
    where: withOffer,
    agreesWith: offerSales,
  }),
];
