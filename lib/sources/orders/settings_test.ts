import assert from "node:assert/strict";
import { parseSettings } from "../../workspace/settings.ts";
import { orders } from "./source.ts";

const optionsOf = (block, feed) =>
  orders.options(parseSettings({ orders: block }, [orders.settings]), "orders", feed);

Deno.test("statuses can be listed by status or by meaning, and draft, failed and test mean cancelled", () => {
  const statuses = { "Code 7": "draft", "refunded": ["RMA", 9], "sale": "Held", "cancelled": "sale" };
  assert.deepEqual(optionsOf({ statuses }).statuses, {
    "code 7": "cancelled",
    "rma": "refunded",
    "9": "refunded",
    "held": "sale",
    "cancelled": "sale",
  });
});

Deno.test("a feed's settings add to the source's and win over them", () => {
  const block = {
    currency: "eur",
    statuses: { a: "sale", b: "sale" },
    feeds: { uk: { currency: "GBP", timezone: "Europe/London", statuses: { b: "failed" } } },
  };
  assert.partialDeepStrictEqual(optionsOf(block, "uk"), {
    currency: "GBP",
    timezone: "Europe/London",
    statuses: { a: "sale", b: "cancelled" },
  });
  assert.equal(optionsOf(block, "de").currency, "EUR");
});

Deno.test("files directly in the folder are the feed orders", () => {
  assert.equal(optionsOf({ feeds: { orders: { rows: "returns" } } }, undefined).rows, "returns");
});

Deno.test("a wrong setting is named, with what was expected", () => {
  const cases = [
    [{ statuses: { Held: "maybe" } }, /orders\.statuses\.Held: expected one of the meanings sale, /],
    [{ layout: "shopfy" }, /orders\.layout: shopfy is not a layout\. Did you mean shopify\?/],
    [
      { charges: { shiping: ["POST"] } },
      /orders\.charges\.shiping is not a setting\. Did you mean shipping\?/,
    ],
    [{ columns: { row_type: "Type" } }, /orders\.columns\.row_type is not a setting/],
    [{ feeds: { uk: { timezone: "London" } } }, /orders\.feeds\.uk\.timezone: expected a time zone/],
  ];
  for (const [block, message] of cases) assert.throws(() => optionsOf(block), message);
});
