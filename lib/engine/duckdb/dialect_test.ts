import { assertHelpers } from "../../../testing/dialect_cases.ts";
import { DuckDb } from "./duckdb.ts";

Deno.test("DuckDB's helper functions give the agreed results", async () => {
  await using duckdb = await DuckDb.open();
  await assertHelpers(duckdb);
});
