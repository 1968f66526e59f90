import { DuckDb } from "../engine/duckdb/duckdb.ts";
import { renderNotebook } from "../notebook/mod.ts";
import { project } from "../warehouse/graph.ts";

/**
 * Loads what the pipeline's own process needs between and after the notebooks: the models, DuckDB and a page's parts.
 * A kernel keeps only one core busy while it loads Tillhouse, so this takes no time if it is done meanwhile.
 */
export async function warmUp(): Promise<void> {
  project();
  await using _duckdb = await DuckDb.open();
  const cells = [{ cell_type: "markdown" as const, metadata: {}, source: "" }];
  await renderNotebook({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }, { hideCode: true });
}
