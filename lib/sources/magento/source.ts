import { source } from "../source.ts";
import { systemSettings } from "../systems/system.ts";
import { categories, customers, items, orders, payments, products, subcategories } from "./tables.ts";

const contracts = [categories, subcategories, products, customers, orders, items, payments];

/** The web shop's tables. */
export const magento = source({
  name: "magento",
  contracts,
  settings: systemSettings("magento", contracts),
  demo: async () => (await import("./demo.ts")).magentoDemo,
});
