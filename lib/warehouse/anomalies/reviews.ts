import { type Part, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { bigint, text, timestamp } from "../../lake/columns.ts";
import type { TableSpec } from "../../lake/table.ts";
import { taskCall, UsageError } from "../../workspace/errors.ts";
import { currentUser } from "../../workspace/lock.ts";
import { suggest } from "../../workspace/suggest.ts";

export const STATUSES = ["NEW", "REVIEWED", "RESOLVED"] as const;
export type Status = typeof STATUSES[number];

/** People wrote these, so they are in bronze, which no rebuild touches. Rows are only ever added. */
export const reviews: TableSpec = {
  name: "bronze.anomaly_reviews",
  columns: {
    review: bigint("Counts up; a sale's last review counts."),
    sale_key: text("The sale reviewed."),
    product_key: text("Its product."),
    quantity: bigint("Its quantity when it was reviewed."),
    status: text("NEW, REVIEWED or RESOLVED."),
    note: text("What the reviewer wrote."),
    reviewed_at: timestamp("When."),
    reviewed_by: text("Who."),
  },
};

export interface Review {
  saleKeys: readonly string[];
  status: string;
  note?: string;
}

/** Records a review of some rows of `anomalies`. */
export async function addReview(
  store: Store,
  anomalies: Part,
  { saleKeys, status, note }: Review,
): Promise<void> {
  if (!STATUSES.includes(status as Status)) {
    throw new UsageError(`${status} is not a status. ${suggest(status, STATUSES)}`);
  }
  if (saleKeys.length === 0) throw new UsageError("Name at least one anomaly, by its sale_key.");
  const chosen = sql`(select * from ${anomalies} as anomalies where sale_key in (${saleKeys}))`;
  const found = (await store.rows(sql`select sale_key from ${chosen} as chosen`)).map(({ sale_key }) =>
    sale_key
  );
  const stranger = saleKeys.find((key) => !found.includes(key));
  if (stranger !== undefined) {
    throw new UsageError(`No anomaly has the sale_key ${stranger}. ${taskCall("anomalies")} lists them.`);
  }
  const noteOrNull = note ?? null;
  const now = new Date();
  const user = currentUser();
  await store.append(
    reviews,
    sql`
      select
        (select coalesce(max(review), 0) + 1 from ${reviews} as reviews) as review,
        sale_key,
        product_key,
        quantity,
        ${status} as status,
        ${noteOrNull} as note,
        ${now} as reviewed_at,
        ${user} as reviewed_by
      from ${chosen} as chosen`,
  );
}
