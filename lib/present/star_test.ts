import assert from "node:assert/strict";
import { DISPLAY } from "./display.ts";
import { star } from "./star.ts";

Deno.test("a star labels the fact and each dimension with its rows, and each dimension with its key", async () => {
  const drawn = await star([
    { fact: "sales", fact_rows: 1204, column: "date_key", dimension: "dates", dimension_rows: 365 },
    { fact: "sales", fact_rows: 1204, column: "shop_key", dimension: "shops", dimension_rows: 1 },
  ]);
  const labels = drawn[DISPLAY]()["image/svg+xml"].match(/[^>]+(?=<\/text>)/g);
  const expected = ["dates", "shops", "sales", "365 rows", "1 row", "1,204 rows", "date_key", "shop_key"];
  assert.deepEqual(labels.slice(0, expected.length), expected);
});

Deno.test("a table without dimensions draws nothing", async () => {
  assert.deepEqual((await star([]))[DISPLAY](), {});
});
