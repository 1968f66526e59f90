import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";

const EBAY = "Transaction creation date,Type,Order number,Item ID,Quantity,Item subtotal," +
  "Shipping and handling,Seller collected tax,Gross transaction amount";

/** For each behaviour: a file, and its net sales, shipping, tax and tips. */
const CASES = {
  "amounts in cents are hundredths, but yen have none": [[
    "order_id,date,sku,quantity,price_cents,discount_cents,currency",
    "1,2026-03-14,A,2,1299,98,USD",
    "2,2026-03-14,A,1,500,,JPY",
  ], [25 + 500, 0, 0, 0]],
  "the parts of a tax are added up": [[
    "Invoice;Date;Item;Qty;CGST;SGST;IGST;Total",
    "1;2026-03-14;Rice;2;9,00;9,00;-;118,00",
    "2;2026-03-14;Oil;1;;;180,00;1.180,00",
  ], [1100, 0, 198, 0]],
  "tax comes out of a price at its rate, after the discount and from returns too": [[
    "Order,Date,SKU,Qty,Price incl. VAT,Discount %,VAT Rate",
    "1,2026-03-14,A,3,12.00,0,20%",
    "2,2026-03-14,B,1,21.40,50,7%",
    "3,2026-03-15,A,-1,12.00,0,20%",
  ], [30, 0, 4.7, 0]],
  "a credit note in a file of orders comes off": [[
    "Invoice,Type,Date,Total incl. VAT,VAT Rate",
    "1,Invoice,2026-03-14,120.00,0.2",
    "2,Credit note,2026-03-15,24.00,0.2",
  ], [80, 0, 16, 0]],
  "a sale price counts where there is one": [[
    "Order,Date,SKU,Qty,Price,Sale Price",
    '1,"11:38 PM, March 14 2026",A,2,"$1,100",',
    '2,"11:39 PM, March 14 2026",B,1,$20,$15',
  ], [2215, 0, 0, 0]],
  "a coupon comes off only where it was used": [[
    "Order,Date,SKU,Qty,Price,Discount %,Coupon Status",
    "1,2026-03-14,A,1,50,10,Used",
    "2,2026-03-14,A,1,50,10,Not Used",
  ], [95, 0, 0, 0]],
  "of eBay's bare refund the goods' share comes off, or all of it without its order": [[
    EBAY,
    "2026-03-14,Order,1,77,2,60,15,5,80",
    "2026-03-16,Refund,1,77,--,--,--,--,-40",
    "2026-03-16,Refund,2,78,--,--,--,--,-7",
  ], [30 - 7, 7.5, 2.5, 0]],
  "of Square's refund by amount the goods' share comes off": [[
    "Date,Gross Sales,Discounts,Net Sales,Tax,Tip,Partial Refunds,Total Collected,Transaction ID,Event Type",
    "2026-03-14,$50.00,-$10.00,$40.00,$4.00,$6.00,$0.00,$50.00,T1,Payment",
    "2026-03-15,$0.00,$0.00,$0.00,$0.00,$0.00,-$25.00,-$25.00,T1,Refund",
  ], [20, 0, 2, 3]],
  "Square's net sales count where its gross sales hold the tax": [[
    "Date,Gross Sales,Discounts,Service Charges,Net Sales,Tax,Total Collected,Transaction ID",
    "2026-03-14,$44.00,-$10.00,$0.00,$40.00,$4.00,$44.00,T1",
    "2026-03-14,$22.00,$0.00,$3.00,$23.00,$2.00,$25.00,T2",
  ], [60, 0, 6, 0]],
  "PayPal's monthly statement leaves out withdrawals and purchases": [[
    "Date,Description,Gross,Fee,Net,Transaction ID,From Email Address,Shipping and Handling Amount,Reference Txn ID",
    "2026-03-14,Website Payment,55.00,-2.00,53.00,A,a@example.com,5.00,",
    "2026-03-15,Payment Refund,-10.00,0.00,-10.00,B,,0.00,A",
    "2026-03-15,Mobile Payment,-7.00,0.00,-7.00,C,,0.00,",
    "2026-03-16,General Withdrawal,-30.00,0.00,-30.00,D,,0.00,",
  ], [40, 5, 0, 0]],
  "so does PayPal's download in German": [[
    "Datum;Typ;Status;Brutto;Gebühr;Netto;Absender E-Mail-Adresse;Transaktionscode;Zugehöriger Transaktionscode",
    "14.03.2026;Handyzahlung;Abgeschlossen;50,00;-2,00;48,00;a@example.com;A;",
    "15.03.2026;Rückzahlung;Abgeschlossen;-10,00;0,00;-10,00;;B;A",
    "15.03.2026;Rückzahlung;Abgeschlossen;7,00;0,00;7,00;;C;X",
    "16.03.2026;Allgemeine Abbuchung;Abgeschlossen;-30,00;0,00;-30,00;;D;",
  ], [40, 0, 0, 0]],
  "Amazon's report in Dutch counts the sales before fees": [[
    "datum/tijd;type;bestelnummer;sku;aantal;verkoop van producten;Verzendtegoeden;verkoopkosten;totaal",
    "14 mrt. 2026 08:00:00 UTC;Bestelling;1;A;2;40,00;4,00;-6,00;38,00",
    "15 mrt. 2026 08:00:00 UTC;Terugbetaling;1;A;1;-20,00;0;3,00;-17,00",
    "16 mrt. 2026 08:00:00 UTC;Overdracht;;;;0;0;0;-21,00",
  ], [20, 4, 0, 0]],
  "eBay's orders in German count without their shipping": [[
    "Verkaufsprotokollnummer;Artikelnummer;Anzahl;Verkauft für;Verpackung und Versand;Gesamtbetrag;Verkauft am",
    "7;;3;25,00 €;4,00 €;29,00 €;14-Mär-26",
    "7;101;2;10,00 €;;;14-Mär-26",
    "7;102;1;5,00 €;;;14-Mär-26",
  ], [25, 4, 0, 0]],
  "a claim in eBay's German transactions comes off, unless the seller won it": [[
    "Datum der Transaktionserstellung;Typ;Bestellnummer;Artikelnummer;Stückzahl;Zwischensumme Artikel;" +
    "Transaktionsbetrag (inkl. Kosten)",
    "14.03.2026;Bestellung;1;77;3;60,00;60,00",
    "16.03.2026;Fall;1;77;--;--;-20,00",
    "17.03.2026;Fall;2;78;--;--;9,00",
  ], [40, 0, 0, 0]],
  "a till's negative void undoes its sale": [[
    "Receipt,Date,Transaction Type,Item,Qty,Price",
    "1,2026-03-14,Sale,Tea,2,4.00",
    "1,2026-03-14,Sale,Cake,1,5.00",
    "1,2026-03-14,Void,Cake,-1,5.00",
  ], [8, 0, 0, 0]],
};

Deno.test("amounts that a file gives only through others", async (t) => {
  using shop = new TestShop({ currency: "USD" });
  const cases = Object.entries(CASES);
  // The feeds' names sort as the cases do.
  shop.drop(Object.fromEntries(cases.map(([, [lines]], at) => [`orders/${100 + at}/a.csv`, lines])));
  shop.drop({ "orders/unclear/a.csv": ["Order,Date,SKU,Qty,Price", "1,03/04/2026,A,1,5"] });
  const { arrived } = await shop.run({ skipGold: true });
  const sums = await shop.values(`
    select sum(net_amount), sum(shipping_amount), sum(tax_amount), sum(tip_amount)
    from silver.order_lines where is_counted group by source_system order by source_system`);

  for (const [at, [behaviour, [, expected]]] of cases.entries()) {
    await t.step(behaviour, () => assert.deepEqual(sums[at].map(Number), expected));
  }
  await t.step("a refusal names the feed's own setting", () => {
    const { message } = arrived.find(({ file }) => file.includes("unclear"));
    assert.match(message, /orders\.feeds\.unclear\.date_order/);
  });
});
