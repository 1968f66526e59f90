import { source } from "../source.ts";
import { companySales, competitorSales, sellerCatalog } from "./contracts.ts";
import { marketplaceSettings } from "./settings.ts";

/** Sellers' catalogs, and what we and our competitors sell. These are daily totals, so they stay out of `fact_sales`. */
export const marketplace = source({
  name: "marketplace",
  contracts: [sellerCatalog, companySales, competitorSales],
  settings: marketplaceSettings,
  demo: async () => (await import("./demo.ts")).marketplaceDemo,
});
