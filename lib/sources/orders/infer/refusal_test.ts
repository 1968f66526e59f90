import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../testing/inferred.ts";
import { Refusal } from "../../../ingest/refusal.ts";

function refusal(lines, settingsPath) {
  try {
    inferred(lines, {}, undefined, settingsPath);
  } catch (error) {
    assert.ok(error instanceof Refusal, error);
    return error.message.split("\n");
  }
  assert.fail("the file was read");
}

Deno.test("a refusal offers a price or a total, with the likeliest header and the feed's path", () => {
  assert.deepEqual(
    refusal(withLines("Qty,Floor,Hinta", "1,A,1,3,4.50", "2,B,1,2,7.25"), "orders.feeds.shop.fi"),
    [
      'no header gives unit_price or line_total, and the likeliest is "Hinta" ("4.50", "7.25").',
      'Its headers are: "Order", "SKU", "Qty", "Floor", "Hinta", "Date".',
      "Add these lines to tillhouse.yml, each with the right header:",
      "  orders:",
      "    feeds:",
      '      "shop.fi":',
      "        columns:",
      '          unit_price: "Hinta" # if it is the price of one unit',
      '          # line_total: "Hinta" # instead, if it is the whole line\'s amount',
    ],
  );
});

Deno.test("a refusal offers a name or a SKU, and shows nobody's address or number", () => {
  const message = refusal([
    "Order,Date,Qty,Price,Posti,Osoite,Tuote",
    "1,2026-03-14,1,5,ann@example.com,12 High Street,Muki",
    "2,2026-03-14,1,5,bob@example.com,Ringweg 4,Muki",
  ]).join("\n");
  assert.match(message, /product_name or sku, and the likeliest is "Tuote" \("Muki"\)/);
  assert.doesNotMatch(message, /example|High|Ringweg/);
});

Deno.test("a line's number is never offered as its price", () => {
  assertReads(withLines("Qty,Rivi", "1,A,1,1", "1,B,1,2"), { lacks_price: "=true" });
});

Deno.test("a refusal asks for no header that the file cannot have", () => {
  const message = refusal(["Name,Team", "Ann,Red"]).join("\n");
  assert.match(message, /^it has no column of dates; it has no column of prices or totals\./);
  assert.doesNotMatch(message, /tillhouse\.yml/);
});

Deno.test("two equally good headers refuse, unless the values decide", () => {
  assert.match(
    refusal(withLines("Qty,Price,Unit Price", "1,A,2,5,7"))[0],
    /^unit_price could be "Price" .* or "Unit Price"/,
  );
  assert.match(
    refusal(withLines("Qty,Price,Invoice", "1,A,2,5,70"))[0],
    /^order_id could be "Order" .* or "Invoice"/,
  );
  assert.match(refusal(withLines("Qty,Price,Order Date", "1,A,2,5,2026-03-01"))[0], /^sold_at could be/);
  assertReads(withLines("Qty,Price,Unit Price", "1,A,2,14,7"), { unit_price: "Unit Price" });
  assertReads(withLines("Qty,Price,Timestamp", "1,A,2,5,2026-03-14 10:00"), { sold_at: "Timestamp" });
});

Deno.test("a list of payments is refused, unless a setting names its date as the sale's", () => {
  const lines = ["Payment ID,Order ID,Payment Date,Amount", "P1,1,2026-04-09,5.50"];
  assert.match(
    refusal(lines)[0],
    /^it looks like a list of payments.* set \S+columns.sold_at to "Payment Date"/,
  );
  assertReads(lines, { line_total: "Amount" }, { columns: { sold_at: "Payment Date", quantity: null } });
  assertReads(["Order ID,Order Date,Payment ID,Items,Amount", "1,2026-04-09,P1,1,5.50"], {
    sold_at: "Order Date",
  });
});
