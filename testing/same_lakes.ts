/** For tests: the comparison of two lakes, one built on each engine. */
import assert from "node:assert/strict";
import type { TestShop } from "./shop.ts";
import { graph } from "../lib/warehouse/graph.ts";
import type { Row } from "../lib/engine/engine.ts";

const isFloat = (value: unknown): value is number => typeof value === "number" && !Number.isInteger(value);

/** Asserts that every table of the model graph, and every other but bronze's, is equal row for row. */
export async function assertSameTables(found: TestShop, expected: TestShop): Promise<void> {
  const foundTables = await found.contents();
  const expectedTables = await expected.contents();
  const { workspace: { settings }, asOf } = await expected.session();
  const declared = graph({ settings, asOf }).filter(({ kind }) => kind !== "view").map(({ name }) => name);
  assert.deepEqual(declared.filter((name) => !foundTables[name]), [], "tables that were not built");
  assert.deepEqual(Object.keys(foundTables), Object.keys(expectedTables));
  for (const [name, rows] of Object.entries(expectedTables)) {
    assert.equal(foundTables[name].length, rows.length, `the rows of ${name}`);
    rows.forEach((row, at) =>
      assert.deepEqual({ [name]: withCloseFloats(foundTables[name][at], row) }, { [name]: row })
    );
  }
}

/** `row`, with each float that is within 1e-9 of `other`'s replaced by that. */
function withCloseFloats(row: Row, other: Row): Row {
  return Object.fromEntries(
    Object.entries(row).map(([column, value]) => {
      const isClose = (isFloat(value) || isFloat(other[column])) && value !== null &&
        other[column] !== null &&
        Math.abs(Number(value) - Number(other[column])) <= 1e-9;
      return [column, isClose ? other[column] : value];
    }),
  );
}
