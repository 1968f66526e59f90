import { source } from "../source.ts";
import { systemSettings } from "../systems/system.ts";
import { items, orders, products, stockReports, suppliers, warehouses } from "./tables.ts";

const contracts = [products, orders, items, suppliers, warehouses, stockReports];

/** The ERP's tables: sales to businesses, and stock. */
export const odoo = source({
  name: "odoo",
  contracts,
  settings: systemSettings("odoo", contracts),
  demo: async () => (await import("./demo.ts")).odooDemo,
});
