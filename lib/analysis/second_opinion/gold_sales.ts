/** A feed may be named like a source, so `source_system` cannot tell whose a sale is. The start of its key can. */
import pl from "nodejs-polars";
import type { DataFile, Table } from "../../lake/table.ts";
import { scanTable } from "./scan.ts";

export const UNKNOWN_SOURCE = "";

const COLUMNS = ["source_system", "currency", "quantity", "net_amount"];

/** The rows of the fact table, which has some, each with its `source`: one of `sources`, or the unknown one. */
export function goldSales(factSales: Table, sources: readonly string[]): pl.LazyDataFrame {
  const keyField = factSales.fields.find(({ name }) => name === "sale_key")!;
  const filesBySource = Map.groupBy(factSales.files, (file) => onlySourceIn(file, keyField.id, sources));
  const parts = [...filesBySource].map(([onlySource, files]) => {
    const source = onlySource ? pl.lit(onlySource) : sourceOfKey(sources);
    return scanTable({ ...factSales, files }, onlySource ? COLUMNS : ["sale_key", ...COLUMNS])
      .withColumns(source.alias("source"), pl.lit(1).alias("lines"))
      .select("source", "lines", ...COLUMNS);
  });
  return pl.concat(parts, { rechunk: false, parallel: true, how: "vertical" });
}

/** Keys are the costliest column. A file's need not be read if its lowest and its highest are of one source. */
function onlySourceIn(file: DataFile, keyId: number, sources: readonly string[]): string | undefined {
  const bounds = [file.lower, file.upper].map((bound) => new TextDecoder().decode(bound.get(keyId)));
  return sources.find((source) => bounds.every((key) => key.startsWith(`${source}:`)));
}

function sourceOfKey(sources: readonly string[]): pl.Expr {
  return sources.reduce(
    (otherwise, source) =>
      pl.when(pl.col("sale_key").str.startsWith(`${source}:`)).then(pl.lit(source)).otherwise(otherwise),
    pl.lit(UNKNOWN_SOURCE),
  );
}
