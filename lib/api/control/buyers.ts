/** Gives the view of customers its input. */
import { namedQuery } from "../../analysis/named_query.ts";
import type { Scope } from "../../present/control/choice.ts";
import { cubeWithin } from "../../present/control/fit.ts";
import type { Buyers } from "../../present/control/views/customers_view.ts";
import { buyerCounts } from "./buyer_counts.ts";
import type { Reader } from "./sales_query.ts";

/** A customer's day takes at least this much of a page. */
const LEAST_BYTES_PER_ROW = 10;

/**
 * Who ordered on which day, if that takes at most `bytes`, and else the counts for the named periods. It is undefined
 * for a shop that knows no customer.
 */
export async function buyersOf(reader: Reader, scope: Scope, bytes: number): Promise<Buyers | undefined> {
  const { read } = reader;
  const sizes = await read(
    "select count(*), coalesce(sum(orders), 0) from gold.person_value where has_reported_order",
  );
  const [customers, orders] = sizes.row(0);
  if (customers === 0) return undefined;
  if (orders * LEAST_BYTES_PER_ROW <= bytes) {
    const cube = cubeWithin({ frame: await read(await namedQuery("control/customer_days", {})) }, bytes);
    if (cube) return { cube };
  }
  return { prepared: await buyerCounts(reader, scope) };
}
