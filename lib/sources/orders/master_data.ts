/** A feed's products and customers, where they come in files of their own. Lines find them by their ids. */
import { sql } from "../../engine/sql.ts";
import { money, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id } from "../../model/contract/spec.ts";
import { listReading } from "./reading/mod.ts";

const FEED = { source_system: text("The feed.", { as: sql`_feed` }) };

export const orderProducts = contract({
  source: "orders",
  dataset: "products",
  files: /product/i,
  name: "silver.order_products",
  grain: "One row per product in a feed's list of products, as last delivered.",
  key: ["source_system", "sku"],
  inputs: {
    sku: id("The code or id by which lines name it.", { required: true }),
    product_name: text("Its name.", { descriptive: true }),
    category: text("Its category.", { descriptive: true }),
    brand: text("Its brand.", { descriptive: true }),
    unit_price: money("Its price, for lines that have none.", { descriptive: true }),
  },
  ...listReading("products"),
  derived: [FEED],
});

export const orderCustomers = contract({
  source: "orders",
  dataset: "customers",
  files: /customer/i,
  name: "silver.order_customers",
  grain: "One row per customer in a feed's list of customers, as last delivered.",
  key: ["source_system", "customer_id"],
  inputs: {
    customer_id: id("The id by which orders name them.", { required: true }),
    person_id: id("An id that one person keeps, where the feed gives each order a new customer id."),
    customer_name: text("Their name.", { descriptive: true }),
    first_name: text("Their first name, where the name is in two columns.", { descriptive: true }),
    last_name: text("Their last name.", { descriptive: true }),
    email: text("Their e-mail address.", { descriptive: true }),
    country: text("Their country, as delivered.", { descriptive: true }),
  },
  ...listReading("customers"),
  derived: [FEED],
});
