import { keyedLike } from "../sale_rows.ts";
import { source } from "../source.ts";
import { orderLines } from "./lines.ts";
import { orderCustomers, orderProducts } from "./master_data.ts";
import { namedFeeds } from "./named_feeds.ts";
import { personalData } from "./personal_data.ts";
import { orderFileQuestions, orderFiles } from "./reading/file_tables.ts";
import { layouts } from "./reading/layouts.ts";
import { datasetByHeaders } from "./reading/mod.ts";
import { FEED_OPTIONS, type OrderOptions, ordersSettings } from "./settings.ts";

const declared = source({
  name: "orders",
  personalData,
  hasFeeds: true,
  contracts: [orderLines, orderProducts, orderCustomers],
  models: [namedFeeds, orderFiles, orderFileQuestions],
  layouts,
  datasetOf: datasetByHeaders,
  feedOptions: FEED_OPTIONS,
  settings: ordersSettings,
  saleRows: keyedLike(orderLines),
  demo: async () => (await import("./demo.ts")).ordersDemo,
});

/** Anyone's order export, with its lists of products and customers if it has any. Each subfolder is a feed. */
export const orders: typeof declared = {
  ...declared,
  // Whether large whole amounts may be cents depends on the currency.
  options: (settings, dataset, feed): OrderOptions => ({
    ...declared.options(settings, dataset, feed),
    workspace_currency: settings.currency,
  }),
};
