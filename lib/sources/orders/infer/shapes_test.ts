import assert from "node:assert/strict";
import { assertReads, withLines } from "../../../../testing/inferred.ts";
import { TestShop } from "../../../../testing/shop.ts";

/** By feed: its files, and its net sales and tax as worked out by hand. */
const FEEDS = {
  "first lines": {
    net: 45,
    files: [[
      "Order,Date,Product,Qty,Price",
      "1,2026-03-14,Mug,2,10",
      ",,Cup,1,5",
      "Order,Date,Product,Qty,Price",
      "2,2026-03-15,Mug,2,10",
      ",,Total,5,45",
    ]],
  },
  "split": {
    net: 29,
    files: [
      ["id,Datum,Status,Versandkosten", "1,2026-03-14,bezahlt,4.90", "2,2026-03-15,storniert,4.90"],
      ["Bestellnummer,Artikel-ID,Menge", "1,7,2", "1,8,1", "2,7,5"],
      ["Artikel-ID,Bezeichnung,Einkaufspreis,Verkaufspreis", "7,Becher,4,12", "8,Tasse,2,5"],
    ],
  },
  "whole orders": {
    net: 75,
    tax: 7.5,
    files: [[
      "Order,Date,Subtotal,Discount,Shipping,Tax,Total",
      "1,2026-03-14,50,5.00,4,4.50,53.50",
      "2,2026-03-14,30,0,4,3,37",
    ]],
  },
  "order totals alone": {
    net: 46,
    tax: 4.6,
    files: [["Order,Date,Shipping,Tax,Order Total", "1,2026-03-14,4,4.60,54.60"]],
  },
  "order discount": {
    net: 50,
    tax: 5,
    files: [
      withLines("Qty,Price,Discount,Tax,Total", "1,A,2,10,5,3,33", "1,B,1,15,5,3,33", "2,A,2,10,0,2,22"),
    ],
  },
  "tax inside": {
    net: 70,
    tax: 13.3,
    files: [withLines("Qty,Price,VAT", "1,A,2,11.90,3.80", "2,B,1,59.50,9.50")],
  },
  "types": {
    net: 20,
    files: [
      withLines(
        "Qty,Price,Type",
        "1,A,3,10,Sale",
        "2,A,1,10,Refund",
        "3,,,500,Payout",
        "1,Courier,1,4,Shipping",
      ),
    ],
  },
  "flag": { net: 10, files: [withLines("Qty,Price,Returned", "1,A,1,10,No", "1,B,1,25,Yes")] },
  "flag on the first line": {
    net: 25,
    files: [withLines("Qty,Price,Returned", "1,A,1,10,Yes", "1,B,1,25,No")],
  },
  "void first line": { net: 25, files: [withLines("Qty,Price,Void", "1,A,1,10,Y", "1,B,1,25,N")] },
  "status only where something happened": {
    net: 28,
    files: [withLines("Qty,Price,Status", "1,A,1,10,Cancelled", "1,B,1,25,", "2,A,1,3,")],
  },
  "mixed discounts": {
    net: 61,
    files: [withLines("Qty,Price,Discount", "1,A,1,40,10%", "2,B,1,20,5.00", "3,C,1,10,NULL")],
  },
};

Deno.test("exports of many shapes give their own figures with no setting", async () => {
  using shop = new TestShop({ currency: "EUR" });
  for (const [feed, { files }] of Object.entries(FEEDS)) {
    shop.drop(Object.fromEntries(files.map((lines, at) => [`orders/${feed}/${at}.csv`, lines])));
  }
  await shop.run({ skipGold: true });
  const found = await shop.rows(`
    select source_system as feed, sum(net_amount)::double as net, sum(tax_amount)::double as tax,
      count(*) filter (where stated_difference <> 0) as differences
    from silver.order_lines
    where is_sale
    group by feed`);
  assert.deepEqual(
    Object.fromEntries(found.map(({ feed, ...figures }) => [feed, figures])),
    Object.fromEntries(
      Object.entries(FEEDS).map(([feed, { net, tax = 0 }]) => [feed, { net, tax, differences: 0 }]),
    ),
  );
});

Deno.test("a checkout's session tells the orders apart where nothing else numbers them", () => {
  const rows = [
    "cs_a1,2026-03-14,Mug,1,12.00",
    "cs_a1,2026-03-14,Jug,2,9.00",
    "cs_b2,2026-03-15,Mug,1,12.00",
  ];
  assertReads(["Checkout Session ID,Date,Product,Qty,Price", ...rows], { order_id: "Checkout Session ID" });
});
