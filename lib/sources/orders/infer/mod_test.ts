import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../testing/inferred.ts";
import { datasetOf, inferList } from "./mod.ts";

Deno.test("the usual headers are known in seven languages, with or without accents", () => {
  const names = [
    "order_id",
    "sold_at",
    "product_name",
    "quantity",
    "unit_price",
    "customer_id",
    "order_status",
  ];
  for (
    const line of [
      "invoiceNumber,purchasedAt,ItemPurchased,num_of_items,selling_price [per unit],CustomerKey,orderStatus",
      "Bestell-Nr.,Bestelldatum,Artikelbezeichnung,Stückzahl,Stückpreis,Kundennummer,Bestellstatus",
      "N° de commande,Date de commande,Désignation,Quantité,Prix unitaire,Code client,Statut",
      "Número de pedido,Fecha,Nombre del producto,Cantidad,Precio unitario,ID Cliente,Estado del pedido",
      "Numero do Pedido,Data da venda,Produto,Qtde,Valor Unitário,Código do cliente,Situação",
      "IdOrdine,DataOrdine,Prodotto,Quantità,Prezzo,IdCliente,Stato ordine",
      "Bestelnummer,Besteldatum,Productnaam,Aantal,Stukprijs,Klantnummer,Bestelstatus",
    ]
  ) {
    const expected = Object.fromEntries(line.split(",").map((header, at) => [names[at], header]));
    assertReads([line, "1001,2026-03-14,Mug,2,4.50,7,paid"], expected);
  }
});

Deno.test("a core header ranks above any other", () => {
  assertReads([
    "Order,Bestellnummer,Date,Datum,SKU,Qty,Menge,Price,Preis",
    "1,7,2026-03-14,2026-03-15,A,1,2,5,6",
  ], {
    order_id: "Order",
    sold_at: "Date",
    quantity: "Qty",
    unit_price: "Price",
  });
});

Deno.test("nested lines give the line's fields, and the others the order's", () => {
  assertReads([
    "id,created_at,name,total,customer.id,items.id,items.name,items.qty,items.price",
    "7,2026-03-14,#7,25,3,70,Mug,2,5",
    "7,2026-03-14,#7,25,3,71,Cup,1,15",
  ], {
    order_id: "id",
    customer_id: "customer.id",
    product_name: "items.name",
    unit_price: "items.price",
    order_total: "total",
    line_total: null,
  });
});

Deno.test("without order numbers it asks, names the likeliest header, and stops at either setting", () => {
  const lines = ["Ref,Date,SKU,Qty,Price", "R1,2026-03-14,A,1,5"];
  assertReads(lines, { lacks_order_id: "=true", asks: ["columns.order_id"] });
  assert.match(inferred(lines).reading.questions[0].question, /set orders\.columns\.order_id to "Ref"/);
  assertReads(lines, { lacks_order_id: "=true" }, { columns: { order_id: null } });
  assertReads(lines, { order_id: "Ref", lacks_order_id: null }, { columns: { order_id: "Ref" } });
});

Deno.test("a category or a thing's name stands in for an unknown product", () => {
  assertReads(["Order,Date,Product line,Qty,Price", "1,2026-03-14,Toys,1,5"], {
    product_name: "Product line",
  });
  assertReads(["Order,Date,store_name,tea_name,Qty,Price", "1,2026-03-14,North,Assam,1,5"], {
    product_name: "tea_name",
  });
});

Deno.test("a file without products has a row for each order", () => {
  assertReads(["id,Date,Status,Freight", "1,2026-03-14,paid,4.50"], {
    row_type: "=order",
    order_id: "id",
    order_shipping: "Freight",
  });
  assertReads(["Order,Date,Subtotal,Discount,Shipping,Total", "1,2026-03-14,50,5.00,4,49"], {
    row_type: "=order",
    line_gross: "Subtotal",
    order_subtotal: "Subtotal",
    order_shipping: "Shipping",
    order_total: "Total",
    asks: ["columns.quantity"],
  });
});

Deno.test("lines may lack their dates or their prices", () => {
  assertReads(["Order,SKU,Qty,Price,Ship Date", "1,A,1,5,2026-03-14"], {
    lacks_date: "=true",
    sold_at: null,
  });
  assertReads(withLines("Qty", "1,A,1"), { lacks_price: "=true" });
});

Deno.test("lists of products and customers are told from orders", () => {
  const of = (file, headers) => datasetOf(`orders/${file}`, headers.split(","), {});
  assert.equal(of("products.csv", "id,name,price,quantity,created_at"), "products");
  assert.equal(of("a.csv", "Artikelnummer,Bezeichnung,Preis"), "products");
  assert.equal(of("b.csv", "customer_id,name,email"), "customers");
  assert.equal(of("customers.csv", "Order,Date,SKU,Qty,Price,Customer ID"), "orders");
  assert.equal(of("product_sales.csv", "When,SKU,Qty,Price"), "orders");
});

Deno.test("a list's columns are found in any language, and its cost is not its price", () => {
  const read = (dataset, line, row) => {
    const headers = line.split(",");
    const sample = {
      file: "orders/a.csv",
      headers,
      rows: [row.split(",")],
      options: {},
      settingsPath: "orders",
    };
    return Object.entries(inferList(dataset, sample).columns).map(([name, { header }]) =>
      `${name}: ${headers[header]}`
    );
  };
  assert.deepEqual(read("products", "id,SKU,Nombre,Costo,Precio", "1,A,Taza,2,5"), [
    "sku: id",
    "product_name: Nombre",
    "unit_price: Precio",
  ]);
  assert.deepEqual(read("customers", "Kundennummer,Name,Land", "1,Ann,DE"), [
    "customer_id: Kundennummer",
    "customer_name: Name",
    "country: Land",
  ]);
});

Deno.test("a time and a zone in columns of their own complete the date", () => {
  const read = (zone) => inferred(withLines("Qty,Price,Time,Time Zone", `1,A,1,5,09:15,${zone}`)).reading;
  assert.deepEqual(read("CET").columns.sold_at.followedBy, [4, 5]);
  assert.deepEqual(read("Europe/Lisbon").columns.sold_at.followedBy, [4]);
  assert.equal(read("Europe/Lisbon").timezone, "Europe/Lisbon");
});

Deno.test("a second date shows whether the day comes first", () => {
  const { reading } = inferred(["Order,Date,Ship Date,SKU,Qty,Price", "1,11/03/2026,14/03/2026,A,1,5"]);
  assert.equal(reading.dateOrder, "dmy");
});

Deno.test("an order's number on its first line only fills down, but a stray blank does not", () => {
  const read = (line) => inferred(["Order,Date,SKU,Qty,Price", "1,2026-03-14,A,1,5", line]).reading;
  assert.ok(read(",,B,1,5").columns.order_id.fillsDown);
  assert.equal(read(",2026-03-15,B,1,5").columns.order_id.fillsDown, undefined);
});

Deno.test("a column of types sorts out refunds and payouts, and becomes the status", () => {
  const lines = withLines(
    "Qty,Price,Type",
    "1,A,1,5,Sale",
    "2,A,1,5,Refund",
    "3,,,90,Payout",
    "4,,,9,Transfer",
  );
  const { meanings, reading } = inferred(lines);
  const types = reading.values.row_type.slice(1).map(({ value, when }) => [value, when[0].oneOf]);
  assert.deepEqual(types, [["ignore", ["Payout"]], ["return", ["Refund"]]]);
  assert.equal(meanings.order_status, "Type");
  assertReads(withLines("Qty,Price,Type", "1,A,1,5,Cash", "2,A,1,5,Transfer"), { order_status: null });
});

Deno.test("beside rows for its lines, a sale's own row stands for the order, and a payment for nothing", () => {
  const lines = withLines(
    "Qty,Total,Line Type",
    "1,,3,50,Sale",
    "1,A,2,20,Sale Line",
    "1,B,1,30,Sale Line",
    "1,,,50,Payment",
  );
  const types = inferred(lines).reading.values.row_type.slice(1).map((
    { value, when },
  ) => [value, when[0].oneOf]);
  assert.deepEqual(types, [["order", ["Sale"]], ["ignore", ["Payment"]]]);
  assertReads(lines, { line_total: "Total" });
});

Deno.test("a flag marks a line as returned", () => {
  for (const [no, yes] of [["0", "1"], ["No", "Yes"], ["Not Returned", "Returned"]]) {
    const { meanings, reading } = inferred(
      withLines("Qty,Price,Return Status", `1,A,1,5,${no}`, `2,A,1,5,${yes}`),
    );
    const [{ value, when }] = reading.values.status_meaning;
    assert.deepEqual([value, when[0].oneOf.includes(yes.toLowerCase())], ["refunded", true]);
    assert.equal(meanings.payment_status, undefined);
  }
});

Deno.test("a file that looks like returns asks, unless its numbers are negative or a setting says", () => {
  const lines = withLines("Qty,Price", "1,A,1,5");
  assertReads(lines, { row_type: "=return", asks: ["rows"] }, {}, "orders/returns.csv");
  assertReads(lines, { row_type: null }, {}, "orders/happy returns shop/march.csv");
  assertReads(lines, { row_type: null }, { rows: "sales" }, "orders/returns.csv");
  assertReads(withLines("Qty,Price", "1,A,-1,5"), { row_type: null }, {}, "orders/returns.csv");
  assertReads(["Order,Return Date,SKU,Qty Returned,Refund Amount", "1,2026-03-14,A,2,9.50"], {
    row_type: "=return",
    sold_at: "Return Date",
    quantity: "Qty Returned",
    line_total: "Refund Amount",
    asks: ["rows"],
  });
});

Deno.test("in a table of lines, the one other key is the product's", () => {
  assertReads(["InvoiceLineId,InvoiceId,BookId,UnitPrice,Quantity", "1,7,31,4.50,2"], {
    order_id: "InvoiceId",
    sku: "BookId",
    lacks_date: "=true",
  });
});
