import assert from "node:assert/strict";
import { TestShop } from "../../testing/shop.ts";
import { generate } from "./generate.ts";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";

Deno.test("a refused call does not mark the workspace as a demo, so later real data stays safe", async () => {
  using shop = new TestShop();
  const asOf = new Date();
  await assert.rejects(generate(shop.root, { asOf, scale: 0 }), /scale must be above 0/);
  await assert.rejects(generate(shop.root, { asOf, append: true }), /no demo shop to append to/);
  shop.drop(SMALL_DELIVERY);
  await assert.rejects(generate(shop.root, { asOf }), /holds real data/);
});
