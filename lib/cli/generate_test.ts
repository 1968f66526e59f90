import assert from "node:assert/strict";
import { TestShop } from "../../testing/shop.ts";
import { generate } from "./generate.ts";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";

const asOf = new Date();

const WRONG_CALLS = [
  { call: "a scale of 0", options: { scale: 0 }, error: /scale must be above 0/ },
  { call: "appending to no shop", options: { append: true }, error: /no demo shop to append to/ },
];

for (const { call, options, error } of WRONG_CALLS) {
  Deno.test(`${call} is refused without marking the workspace as a demo, so real data stays safe`, async () => {
    using shop = new TestShop();
    await assert.rejects(generate(shop.root, { asOf, ...options }), error);
    shop.drop(SMALL_DELIVERY);
    await assert.rejects(generate(shop.root, { asOf }), /holds real data/);
  });
}
