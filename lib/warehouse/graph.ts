import type { Context } from "../engine/sql.ts";
import { ledgerOf } from "../model/ledger.ts";
import { inBuildOrder, type Node } from "../model/node.ts";
import { SOURCES } from "../sources/list.ts";
import { anomalies } from "./anomalies/anomalies.ts";
import { dimAudit } from "./dimensions/dim_audit.ts";
import { dimBranch } from "./dimensions/dim_branch.ts";
import { dimChannel } from "./dimensions/dim_channel.ts";
import { dimCountry } from "./dimensions/dim_country.ts";
import { dimCustomer } from "./dimensions/dim_customer.ts";
import { dimDate } from "./dimensions/dim_date.ts";
import { dimProduct } from "./dimensions/dim_product.ts";
import { dimProductHistory } from "./dimensions/dim_product_history.ts";
import { dimSalesAgent } from "./dimensions/dim_sales_agent.ts";
import { dimTime } from "./dimensions/dim_time.ts";
import { dimWarehouse } from "./dimensions/dim_warehouse.ts";
import { factInventorySnapshot } from "./facts/fact_inventory_snapshot.ts";
import { factBranchSales, factOnlineSales } from "./facts/fact_sales.ts";
import { reconciliation } from "./facts/reconciliation.ts";
import { sellerRecommendations } from "./marketplace/seller_recommendations.ts";
import { agentProductUnits } from "./marts/agent_product_units.ts";
import { categoryChannelSales, outOfStock, productMatchCandidates } from "./marts/catalog.ts";
import { crossBorderShoppers } from "./marts/cross_border_shoppers.ts";
import { headlines } from "./marts/headlines.ts";
import { orderMismatches } from "./marts/order_mismatches.ts";
import { cohorts } from "./marts/cohorts.ts";
import { agentWorkload, topCustomerSupport } from "./marts/support.ts";
import { regionSales } from "./marts/region_sales.ts";
import { salesMarts } from "./marts/sales_marts.ts";
import { promoUse, purchaseFailures, searches } from "./visits/behaviour.ts";
import { abandonedCarts, funnel } from "./visits/visits.ts";

const contracts = SOURCES.flatMap((source) => source.contracts);

export const ledger: Node = ledgerOf(contracts);

/** Whatever these read is found through their queries. */
const PUBLISHED: readonly Node[] = [
  ...contracts,
  ...SOURCES.flatMap(({ models }) => models ?? []),
  ledger,
  dimAudit,
  dimBranch,
  dimChannel,
  dimCountry,
  dimCustomer,
  dimDate,
  dimProduct,
  dimProductHistory,
  dimSalesAgent,
  dimTime,
  dimWarehouse,
  factInventorySnapshot,
  factBranchSales,
  factOnlineSales,
  reconciliation,
  ...salesMarts,
  agentProductUnits,
  regionSales,
  headlines,
  cohorts,
  categoryChannelSales,
  outOfStock,
  productMatchCandidates,
  orderMismatches,
  agentWorkload,
  topCustomerSupport,
  crossBorderShoppers,
  anomalies,
  sellerRecommendations,
  funnel,
  abandonedCarts,
  searches,
  purchaseFailures,
  promoUse,
];

export type Layer = "silver" | "gold";

/** Every contract, model and view, in build order; or those of one layer. The ledger is built with silver. */
export function graph(context: Context, layer?: Layer): Node[] {
  return inBuildOrder(PUBLISHED, context).filter(({ name }) =>
    !layer || name.startsWith("gold.") === (layer === "gold")
  );
}
