/** Gives the view of what changed its inputs. */
import { movers, whatChanged } from "../../analysis/what_changed.ts";
import { alikeSlices, keyOf, type Scope } from "../../present/control/choice.ts";
import { cubeWithin, fitted, inRange, inSlice } from "../../present/control/fit.ts";
import { namedRanges } from "../../present/control/periods.ts";
import { MOST_MOVERS } from "../../present/control/split.ts";
import type { ChangesInputs, PreparedChange } from "../../present/control/views/changes_view.ts";
import type { pl } from "../../present/mod.ts";
import { type Reader, salesQuery } from "./sales_query.ts";
import { totalsOf } from "./totals.ts";

const COUNTRY_BYTES = 500_000;

/** `bytes` is the room for the products day by day. Where they need more, the named periods are split here. */
export async function changesInputs(reader: Reader, scope: Scope, bytes: number): Promise<ChangesInputs> {
  const countries = await totalsOf(reader.read, scope, await salesQuery(reader, scope, "sales/countries"), {
    by: ["country"],
    values: ["net_sales"],
    bytes: COUNTRY_BYTES,
  });
  const products = await totalsOf(reader.read, scope, await salesQuery(reader, scope, "control/products"), {
    by: ["product", "product_key"],
    values: ["units", "net_sales"],
    bytes,
    isOnlyCompared: true,
  });
  const cube = products.starts ? undefined : cubeWithin(products, bytes);
  return {
    countries: fitted(countries, scope, COUNTRY_BYTES),
    products: cube ? { cube } : { prepared: preparedChanges(products.frame, scope) },
  };
}

function preparedChanges(products: pl.DataFrame, scope: Scope): Record<string, PreparedChange> {
  // Polars groups by a number several times as fast as by two texts.
  const labels = ["product", "product_key"];
  const names = products.select(...labels).unique().sort(labels).withRowIndex("number");
  const numbered = products.join(names.drop("product"), { on: "product_key" }).drop(labels);
  const prepared: Record<string, PreparedChange> = {};
  for (const { range, compared } of namedRanges(scope.lastSale)) {
    if (!compared || compared.to < scope.firstSale) continue;
    const periods = [compared, range].map((days) => inRange(numbered, days).drop("date"));
    for (const alike of alikeSlices(scope)) {
      const [before, now] = periods.map((period) => inSlice(period, alike[0]));
      const leading = movers(before, now, "number").head(MOST_MOVERS).select("number", "change").rows();
      const change = {
        amounts: whatChanged(before, now, "number").getColumn("amount").toArray().map(String),
        movers: leading.map(([number, change]) => ({ name: names.getColumn("product").get(number), change })),
      };
      for (const slice of alike) prepared[keyOf(slice, range, compared)] = change;
    }
  }
  return prepared;
}
