import { join } from "node:path";
import { sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { marketplaceOf } from "../sources/marketplace/settings.ts";
import { relation } from "../warehouse/graph.ts";
import { UsageError } from "../workspace/errors.ts";
import { isInBucket } from "../workspace/storage.ts";
import { placeOf, type Workspace } from "../workspace/workspace.ts";
import { type Dump, dump } from "./dump.ts";

const sellerRecommendations = relation("gold.seller_recommendations");

export function recommendationsPath({ root, exports, settings }: Workspace): string {
  const { output } = marketplaceOf({ settings });
  return output ? placeOf(root, output) : join(exports, "recommendations", "seller_recommend_data.csv");
}

/** Writes each seller's first recommendations. */
export function dumpRecommendations(store: Store, workspace: Workspace): Promise<Dump> {
  const { recommendations_per_seller } = marketplaceOf(store.context);
  const path = recommendationsPath(workspace);
  if (isInBucket(path) || path.startsWith(join(workspace.landing, "/"))) {
    throw new UsageError(
      "tillhouse.yml: marketplace.output must be a local file outside the landing folder.",
    );
  }
  const query = sql`
    select
      seller_id,
      item_id,
      item_name,
      category,
      cast(market_price as decimal(18,2)) as market_price,
      cast(expected_units_sold as decimal(18,2)) as expected_units_sold,
      cast(expected_revenue as decimal(18,2)) as expected_revenue
    from ${sellerRecommendations} as recommendations
    where seller_rank <= ${recommendations_per_seller}
    order by seller_id, seller_rank`;
  return dump(store, query, path, "csv");
}
