import { source } from "../source.ts";
import { orderLines } from "./lines.ts";
import { ordersSettings } from "./settings.ts";

/** Anyone's order export: one row per order line, with its own price. Each subfolder is a feed. */
export const orders = source({
  name: "orders",
  hasFeeds: true,
  contracts: [orderLines],
  settings: ordersSettings,
  demo: async () => (await import("./demo.ts")).ordersDemo,
});
