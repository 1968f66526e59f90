/** A feed may be named like a source, so `source_system` cannot tell whose a sale is. The start of its key can. */
import pl from "nodejs-polars";
import type { DataFile, Table } from "../../lake/table.ts";
import { scanTable } from "./scan.ts";

/** A sale whose key starts with no known source goes by its `source_system`, after this mark. */
export const UNKNOWN_MARK = "?";

const COLUMNS = ["currency", "quantity", "net_amount"];

/** The rows of one file of the fact table, each with its `source`: one of `sources`, or an unknown one. */
export function goldSales(factSales: Table, file: DataFile, sources: readonly string[]): pl.LazyDataFrame {
  const keyField = factSales.fields.find(({ name }) => name === "sale_key")!;
  const onlySource = onlySourceIn(file, keyField.id, sources);
  const source = onlySource ? pl.lit(onlySource) : sourceOfKey(sources);
  return scanTable(
    { ...factSales, files: [file] },
    onlySource ? COLUMNS : ["sale_key", "source_system", ...COLUMNS],
  )
    .withColumns(source.alias("source"), pl.lit(1).alias("lines"))
    .select("source", "lines", ...COLUMNS);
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
    pl.concatString([pl.lit(UNKNOWN_MARK), pl.col("source_system")], ""),
  );
}
