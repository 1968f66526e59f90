import { checkCases, filesOf, shopOf } from "../../../testing/order_cases.ts";

const PLAIN = "Order,Date,SKU,Qty,Price";
const DISCOUNTED = `${PLAIN},Order Discount`;
const STATUS = `${PLAIN},Status`;
const BUYER = `${PLAIN},Email`;
const PERSON = `${PLAIN},Customer ID,Email,Customer Name`;

const ORDERS =
  "select count(distinct (order_id, order_repeat)) from gold.fact_sales where source_system = $feed";
const PERSONS = `select count(distinct person_key) from gold.fact_sales as sales
  join gold.dim_customer using (customer_key) where sales.source_system = $feed`;
const CURRENCIES =
  "select order_id, currency from gold.fact_sales where source_system = $feed order by order_id";
const FATES = `select rows_loaded, rows_duplicate, rows_superseded from audit.ledger
  where split_part(file, '/', 2) = $feed order by file`;

const RESTATING = {
  "a later file that shares a line replaces the whole order, and its discount counts once": {
    files: [
      [DISCOUNTED, "1,2026-02-02,A,1,60,12", "1,2026-02-02,B,1,30,12", "1,2026-02-02,C,1,30,12"],
      [DISCOUNTED, "1,2026-02-02,A,1,60,12", "1,2026-02-02,B,2,30,12"],
    ],
    sales: ["1 A 1 54", "1 B 2 54"],
    also: [FATES, [[1, 0, 2], [1, 1, 0]]],
  },
  "a re-export that cancels one line of an order cancels the order": {
    files: [[STATUS, "1,2026-02-02,A,1,5,paid", "1,2026-02-02,B,1,7,paid"], [
      STATUS,
      "1,2026-02-02,B,1,7,void",
    ]],
    sales: [],
  },
  "a broken re-export replaces nothing": {
    files: [[PLAIN, "1,2026-02-02,A,1,5", "1,2026-02-02,B,1,7"], [PLAIN, "1,2026-02-02,A,some,5"]],
    sales: ["1 A 1 5", "1 B 1 7"],
    held: ["2 quantity_unreadable"],
  },
  "other lines of an order are added, and ask": {
    files: [[PLAIN, "1,2026-02-02,A,1,5", "2,2026-02-02,B,1,7", "3,2026-02-02,A,1,5"], [
      PLAIN,
      "2,2026-02-02,C,1,9",
    ]],
    sales: ["1 A 1 5", "2 B 1 7", "2 C 1 9", "3 A 1 5"],
    questions: ["repeated_orders 9"],
  },
  "a setting makes them replace the order": {
    settings: { repeated_orders: "replace" },
    files: [[PLAIN, "1,2026-02-02,A,1,5", "2,2026-02-02,B,1,7", "3,2026-02-02,A,1,5"], [
      PLAIN,
      "2,2026-02-02,C,1,9",
    ]],
    sales: ["1 A 1 5", "2 C 1 9", "3 A 1 5"],
  },
  "an order across a page break is whole, also when both pages come again": {
    files: [
      [DISCOUNTED, "1,2026-02-02,A,1,5,", "2,2026-02-02,B,1,30,8"],
      [DISCOUNTED, "2,2026-02-02,C,1,10,8", "3,2026-02-02,A,1,5,"],
      [DISCOUNTED, "1,2026-02-02,A,2,5,", "2,2026-02-02,B,1,30,8"],
      [DISCOUNTED, "2,2026-02-02,C,1,10,8", "3,2026-02-02,A,3,5,"],
    ],
    sales: ["1 A 2 10", "2 B 1 24", "2 C 1 8", "3 A 3 15"],
  },
  "the same number on another day for another customer is another order": {
    files: [[BUYER, "1,2026-02-02,A,4,5,al@example.com"], [BUYER, "1,2026-02-09,A,1,6,bo@example.com"]],
    sales: ["1 A 4 20", "1 A 1 6"],
    also: [ORDERS, [[2]]],
  },
  "for the same customer it is the same order, with a corrected date": {
    files: [[BUYER, "1,2026-02-02,A,4,5,al@example.com"], [BUYER, "1,2026-02-09,A,4,5,al@example.com"]],
    sales: ["1 A 4 20"],
  },
  "without a customer, another day and another amount ask": {
    files: [[PLAIN, "1,2026-02-02,A,4,5"], [PLAIN, "1,2026-02-03,A,1,5"]],
    sales: ["1 A 1 5"],
    questions: ["repeated_orders 5"],
  },
  "a setting says that a till's numbers start again each day": {
    settings: { repeated_orders: "add" },
    files: [[PLAIN, "1,2026-02-02,A,4,5"], [PLAIN, "1,2026-02-03,A,1,5"]],
    sales: ["1 A 4 20", "1 A 1 5"],
    also: [ORDERS, [[2]]],
  },
};

const RETURNS = {
  "a return comes off however it is signed": {
    files: [[
      PLAIN,
      "1,2026-02-02,A,5,8",
      "2,2026-02-03,A,-1,8",
      "3,2026-02-03,A,-1,-8",
      "4,2026-02-03,A,1,-8",
    ]],
    sales: ["1 A 5 40", "2 A -1 -8", "3 A -1 -8", "4 A -1 -8"],
  },
  "a return never replaces its sale, and is not doubled by its own re-export": {
    files: [
      [PLAIN, "1,2026-02-02,A,5,8"],
      [PLAIN, "1,2026-02-09,A,-1,8"],
      [PLAIN, "1,2026-02-09,A,-1,8", "1,2026-02-11,A,-2,8"],
    ],
    sales: ["1 A 5 40", "1 A -1 -8", "1 A -2 -16"],
  },
  "a return bears its share of the order's discount": {
    files: [[DISCOUNTED, "1,2026-02-02,A,4,25,20", "1,2026-02-09,A,-1,25,20"]],
    sales: ["1 A 4 80", "1 A -1 -20"],
  },
  "a refunded order is a sale and a return, unless the file has the return itself": {
    files: [[
      STATUS,
      "1,2026-02-02,A,2,8,Refunded",
      "2,2026-02-02,A,2,8,Refunded",
      "2,2026-02-05,A,-2,8,Refunded",
    ]],
    sales: ["1 A 2 16", "1 A -2 -16", "2 A 2 16", "2 A -2 -16"],
  },
  "a refund takes back fractions of a cent too": {
    files: [[STATUS, "1,2026-02-02,A,0.25,19.90,Refunded"]],
    sales: ["1 A 0.25 4.975", "1 A -0.25 -4.975"],
  },
  "an exchange agrees with a total that is less the return": {
    settings: { columns: { order_subtotal: "Goods" } },
    files: [[`${PLAIN},Goods`, "1,2026-02-02,A,-1,5,3", "1,2026-02-02,B,1,8,3"]],
    sales: ["1 A -1 -5", "1 B 1 8"],
  },
  "a bare refund returns the goods' share of it, and no units": {
    settings: { columns: { order_shipping: "Post", order_total: "Charged", order_refund: "Back" } },
    files: [[`${PLAIN},Post,Charged,Back`, "1,2026-02-02,A,3,20,20,80,40"]],
    sales: ["1 A 3 60", "1 - 0 -30"],
    charges: ["shipping 10"],
  },
  "a refunded order whose returns do not cover it asks": {
    files: [[STATUS, "1,2026-02-02,A,2,8,Refunded", "1,2026-02-02,HELLO,1,-3,Refunded"]],
    sales: ["1 A 2 16", "1 HELLO -1 -3"],
    questions: ["statuses 16"],
  },
  "a line that stands again under another status asks": {
    files: [[STATUS, "1,2026-02-02,A,2,8,Pending", "1,2026-02-02,A,2,8,Shipped"]],
    sales: ["1 A 2 16", "1 A 2 16"],
    questions: ["rows 16"],
  },
  "so does a whole order that stands again as cancelled": {
    files: [["Order,Date,Items,Total,Status", "1,2026-02-02,1,8,Placed", "1,2026-02-02,1,8,Cancelled"]],
    sales: ["1 - 1 8"],
    questions: ["rows 8"],
  },
  "a line under two statuses counts twice once the rows are said to be sales": {
    files: [[STATUS, "1,2026-02-02,A,2,7,Pending", "1,2026-02-02,A,2,7,Shipped"]],
    settings: { rows: "sales" },
    sales: ["1 A 2 14", "1 A 2 14"],
  },
  "in a history, only a line's latest status counts": {
    files: [[
      STATUS,
      "1,2026-02-02,A,2,8,Pending",
      "2,2026-02-02,A,1,8,Pending",
      "3,2026-02-02,B,1,5,Delivered",
      "1,2026-02-02,A,2,8,Shipped",
      "2,2026-02-03,A,1,8,Cancelled",
      "3,2026-02-09,B,1,5,Returned",
    ]],
    settings: { rows: "history" },
    sales: ["1 A 2 16", "3 B 1 5", "3 B -1 -5"],
  },
  "a history may start with its latest rows": {
    files: [[
      STATUS,
      "2,2026-02-02,A,1,8,Cancelled",
      "1,2026-02-02,A,2,8,Shipped",
      "2,2026-02-02,A,1,8,Pending",
      "1,2026-02-02,A,2,8,Pending",
    ]],
    settings: { rows: "history" },
    sales: ["1 A 2 16"],
  },
  "returned units come off at the amount that is stated beside them": {
    files: [["Order,Date,SKU,Qty,Price,Return Quantity,Return Amount", "1,2026-02-02,A,2,50,1,30"]],
    sales: ["1 A 2 100", "1 A -1 -30"],
  },
  "a percentage in a file of orders comes off their lines": {
    files: [
      ["Order ID,SKU,Qty,Price", "1,A,1,40", "1,B,1,20", "2,B,1,20"],
      ["Order ID,Order Date,Discount %", "1,2026-02-02,10", "2,2026-02-02,0"],
    ],
    sales: ["1 A 1 36", "1 B 1 18", "2 B 1 20"],
  },
  "but not where the lines already add up to the order's discounted total": {
    files: [
      ["Order ID,SKU,Qty,Price", "1,A,1,36", "1,B,1,18"],
      ["Order ID,Order Date,Subtotal,Discount %,Total", "1,2026-02-02,60,10,54"],
    ],
    sales: ["1 A 1 36", "1 B 1 18"],
    questions: ["columns 6"],
  },
  "a statement's sales and refunds count, with a question about their charges": {
    files: [[
      "Date,Type,Title,Info,Currency,Amount,Fees & Taxes,Net",
      "2026-02-09,Deposit,$9.00 sent to your bank account,,USD,--,--,--",
      "2026-02-05,Refund,Refund to buyer for Order #71,,USD,-$10.00,--,-$10.00",
      "2026-02-02,Fee,Processing fee,Order #71,USD,--,-$1.00,-$1.00",
      "2026-02-02,Sale,Payment for Order #71,,USD,$25.00,--,$25.00",
    ]],
    sales: ["71 - 1 25", "71 - 0 -10"],
    questions: ["layout 35"],
  },
  "the tax and the fee that a statement takes from a sale are no sales, nor their share of its refund": {
    files: [[
      "Date,Type,Title,Info,Currency,Amount,Fees & Taxes,Net",
      "2026-02-05,Tax,Refund to buyer for sales tax,Order #71,USD,--,$1.00,$1.00",
      "2026-02-05,Refund,Refund for Order #71,,USD,-$11.00,--,-$11.00",
      "2026-02-02,Tax,Sales tax paid by buyer,Order #71,USD,--,-$2.00,-$2.00",
      "2026-02-02,Sale,Payment for Order #71,,USD,$22.00,--,$22.00",
      "2026-02-02,Sale,Payment for Order #72,,USD,$33.50,--,$33.50",
      "2026-02-02,Buyer Fee,Delivery Fee (paid by buyer),Order #72,USD,--,-$0.50,-$0.50",
      "2026-02-02,Tax,Sales tax paid by buyer,Order #72,USD,--,-$3.00,-$3.00",
    ]],
    sales: ["71 - 1 20", "71 - 0 -10", "72 - 1 30"],
    charges: ["fee 0.5", "tax 4"],
    questions: ["layout 60"],
  },
  "BigCommerce's coupons come off, although only the total shows them": {
    files: [[
      "Order ID,Order Date,Order Status,Subtotal (ex tax),Tax Total,Shipping Cost (ex tax),Order Total (inc tax)",
      "1,2026-02-02,Shipped,50.00,4.00,5.00,49.00",
      "2,2026-02-02,Awaiting Fulfillment,20.00,2.00,5.00,27.00",
      "3,2026-02-02,Incomplete,30.00,3.00,0.00,33.00",
    ]],
    sales: ["1 - 1 40", "2 - 1 20"],
    charges: ["shipping 10", "tax 6"],
  },
  "Stripe's payments count with or without an invoice, less their refunds": {
    files: [[
      "id,Created (UTC),Amount,Amount Refunded,Currency,Converted Amount,Fee,Status,Invoice ID",
      "ch_1,2026-02-02 10:00,40.00,10.00,usd,40.00,1.46,Paid,in_1",
      "ch_2,2026-02-02 11:00,25.00,0.00,usd,25.00,1.03,Paid,",
      "ch_3,2026-02-02 12:00,25.00,0.00,usd,25.00,0.00,Failed,",
      ",2026-02-02 13:00,25.00,,usd,,,requires_payment_method,",
    ]],
    sales: ["ch_1 - 1 40", "ch_1 - 0 -10", "ch_2 - 1 25"],
    questions: ["layout 75"],
  },
  "a setting makes all money cents, but no percentage": {
    settings: { in_cents: true, columns: { unit_price: "Cost" } },
    files: [[
      "Order,Date,SKU,Qty,Cost,Discount %,Currency",
      "1,2026-02-02,A,2,1250,10,USD",
      "2,2026-02-02,B,1,475,,USD",
    ]],
    sales: ["1 A 2 22.5", "2 B 1 4.75"],
  },
  "a marketplace's report is read in Mexican Spanish and in Portuguese": {
    files: [[
      "fecha/hora,tipo,Id. del pedido,sku,cantidad,ventas de productos,créditos de envío,descuentos promocionales",
      "8 ene 2026 6:46:15 a.m. GMT-8,Pedido,1,A,2,50.00,7.00,-7.00",
      "9 ene 2026 6:46:15 a.m. GMT-8,Tarifa de servicio,,,,0,0,0",
    ], [
      "data/hora,tipo,id do pedido,sku,quantidade,vendas do produto,créditos de remessa,descontos promocionais",
      '26 de jan. de 2026 06:46:03 GMT-8,Pedido,2,B,1,"30,00",0,"-3,00"',
    ]],
    sales: ["1 A 2 50", "2 B 1 27"],
  },
  "a till's voided items sell no units": {
    files: [[
      "Date,Item,SKU,Qty,Discounts,Net Sales,Transaction ID",
      "2026-02-02,Tea,A,1,0.00,3.00,1",
      "2026-02-02,Cake (Voided),B,2,0.00,0.00,1",
    ]],
    sales: ["1 A 1 3"],
  },
  "a restaurant's voided and deferred items are no sales, and its rounded ids join no orders": {
    files: [[
      "Order Id,Order #,Order Date,Item Selection Id,SKU,Menu Item,Gross Price,Discount,Net Price,Qty,Void?,Deferred",
      "7E+17,1,2/3/2026 11:05,7E+17,A,Soup,12,2,10,2,FALSE,FALSE",
      "7E+17,1,2/3/2026 11:05,7E+17,B,Pie,6,0,6,1,TRUE,FALSE",
      "7E+17,1,2/4/2026 11:10,7E+17,A,Soup,6,0,6,1,FALSE,FALSE",
      "7E+17,1,2/4/2026 11:10,7E+17,C,Card,25,0,25,1,FALSE,TRUE",
    ]],
    sales: ["1 2/3/2026 11:05 A 2 10", "1 2/4/2026 11:10 A 1 6"],
    charges: ["gift_card 25"],
  },
  "one refund that is packed into text comes off on its own day, and several ask": {
    files: [[
      "order_id,order_date,status,shipping_total,tax_total,order_total,order_currency,refund_items",
      "1,2026-02-02,completed,10,0,50,USD,amount:5.00|reason:|date:2026-02-06 12:00:00",
      "2,2026-02-02,completed,0,0,30,USD,amount:1.00|reason:|date:2026-02-06 12:00:00;amount:2.00|reason:",
    ]],
    sales: ["1 - 1 40", "1 - 0 -4", "2 - 1 30"],
    charges: ["shipping 9"],
    questions: ["layout 74"],
    also: ["select date_key from gold.fact_sales where source_system = $feed and is_return", [[20260206]]],
  },
  "a product whose name starts with a word for shipping asks": {
    files: [[`${PLAIN},Product Name`, "1,2026-02-02,A,1,4,Envío al centro"]],
    sales: ["1 A 1 4"],
    questions: ["charges 4"],
  },
  "a row with a total and no product is a sale": {
    files: [["Order,Date,SKU,Qty,Total", "1,2026-02-02,A,1,5", "1,2026-02-02,,2,16", "2,2026-02-02,,1,9"]],
    sales: ["1 A 1 5", "1 - 2 16", "2 - 1 9"],
  },
  "but not if it adds up its order's lines": {
    files: [["Order,Date,SKU,Qty,Total", "1,2026-02-02,,3,21", "1,2026-02-02,A,1,5", "1,2026-02-02,B,2,16"]],
    sales: ["1 A 1 5", "1 B 2 16"],
  },
  "a partial refund of an unknown amount asks": {
    files: [[STATUS, "1,2026-02-02,A,2,8,Partially refunded"]],
    sales: ["1 A 2 16"],
    questions: ["statuses 16"],
  },
};

const MONEY = {
  "statuses are known in other languages, and an unknown one counts and asks": {
    files: [[
      STATUS,
      "1,2026-02-02,A,1,1,Annulée",
      "2,2026-02-02,A,1,2,Entregado",
      "3,2026-02-02,A,1,3,geannuleerd",
      "4,2026-02-02,A,1,4,Return requested",
      "5,2026-02-02,A,1,5,Gutschrift",
    ]],
    sales: ["2 A 1 2", "4 A 1 4", "5 A -1 -5"],
    questions: ["statuses 4"],
  },
  "a setting says what a status means": {
    settings: { statuses: { X1: "cancelled", X2: "sale" } },
    files: [[STATUS, "1,2026-02-02,A,1,1,X1", "2,2026-02-02,A,1,2,X2"]],
    sales: ["2 A 1 2"],
  },
  "a product called like a charge asks, and one that only holds the word does not": {
    files: [[
      "Order,Date,Product,Qty,Price",
      "1,2026-02-02,Versandkosten,1,4",
      "1,2026-02-02,Postage stamp album,1,9",
    ]],
    sales: ["1 Versandkosten 1 4", "1 Postage stamp album 1 9"],
    questions: ["charges 4"],
  },
  "a named charge is no sale, and takes no share of the order's discount": {
    settings: { charges: { shipping: ["P"], goods: ["Postage"] } },
    files: [[DISCOUNTED, "1,2026-02-02,P,1,4,2", "1,2026-02-02,Postage,1,9,2"]],
    sales: ["1 Postage 1 7"],
    charges: ["shipping 4"],
  },
  "an order's discount is shared in whole cents that add up, wherever it stands": {
    files: [[
      DISCOUNTED,
      "1,2026-02-02,A,1,10,1.00",
      "1,2026-02-02,B,1,10,",
      "1,2026-02-02,C,1,10,0",
      "2,2026-02-02,A,1,30,",
      "2,2026-02-02,B,1,10,-8",
    ]],
    sales: ["1 A 1 9.67", "1 B 1 9.66", "1 C 1 9.67", "2 A 1 24", "2 B 1 8"],
  },
  "an order's discount takes no more than its goods are worth, and nothing from a coupon's line": {
    files: [[DISCOUNTED, "1,2026-02-02,A,1,5,9", "2,2026-02-02,A,1,20,4", "2,2026-02-02,COUPON,1,-3,4"]],
    sales: ["1 A 1 0", "2 A 1 16", "2 COUPON 1 -3"],
  },
  "goods are sold by weight": {
    files: [[PLAIN, "1,2026-02-02,A,0.25,19.90", "2,2026-02-02,A,-1.5,19.90"]],
    sales: ["1 A 0.25 4.975", "2 A -1.5 -29.85"],
    also: ["select quantity from gold.fact_sales where source_system = $feed order by order_id", [[1], [-2]]],
  },
  "a sign that names one currency sets it, and a shared one asks": {
    files: [[PLAIN, "1,2026-02-02,A,1,€3", "2,2026-02-02,A,1,$4", "3,2026-02-02,A,1,¥500"]],
    sales: ["1 A 1 3", "2 A 1 4", "3 A 1 500"],
    questions: ["currency 500"],
    also: [CURRENCIES, [["1", "EUR"], ["2", "USD"], ["3", "JPY"]]],
  },
  "a setting says what a shared sign means": {
    settings: { currency: "NOK" },
    files: [[PLAIN, "1,2026-02-02,A,1,30 kr"]],
    sales: ["1 A 1 30"],
    also: [CURRENCIES, [["1", "NOK"]]],
  },
  "a stated total that differs from ours asks for the difference": {
    settings: { columns: { order_subtotal: "Goods" } },
    files: [[`${PLAIN},Goods`, "1,2026-02-02,A,1,5,12", "1,2026-02-02,B,1,7,12", "2,2026-02-02,A,1,5,14"]],
    sales: ["1 A 1 5", "1 B 1 7", "2 A 1 5"],
    questions: ["columns 9"],
  },
  "tax comes out of a price that holds it": {
    settings: { tax_included: true, columns: { order_tax: "VAT" } },
    files: [[`${PLAIN},VAT`, "1,2026-02-02,A,1,60,30", "1,2026-02-02,B,1,120,30"]],
    sales: ["1 A 1 50", "1 B 1 100"],
    charges: ["tax 30"],
  },
};

const SHAPES = {
  "an order's fields may stand on its first line only": {
    files: [[STATUS, "1,2026-02-02,A,1,5,cancelled", "1,,B,1,7,", "2,2026-02-02,A,1,5,paid", "2,,B,1,7,"]],
    sales: ["2 A 1 5", "2 B 1 7"],
  },
  "a line waits for its order, which another file brings": {
    files: [
      ["Order,SKU,Qty,Price", "1,A,1,5", "2,A,1,6", "3,A,1,7"],
      ["Order,Date,Status", "1,2026-02-02,paid", "2,2026-02-02,cancelled"],
    ],
    sales: ["1 A 1 5"],
    held: ["4 unknown_order"],
  },
  "a line without a price takes it from the list of products": {
    files: [["Order,Date,SKU,Qty", "1,2026-02-02,A,3", "1,2026-02-02,B,1"], ["SKU,Name,Price", "A,Mug,4.50"]],
    sales: ["1 A 3 13.5"],
    held: ["3 unknown_price"],
  },
  "rows of totals and repeated headers are no sales": {
    files: [[PLAIN, "1,2026-02-02,A,1,5", PLAIN, "2,2026-02-02,A,1,6", "Total,,,2,11", ",,,2,11"]],
    sales: ["1 A 1 5", "2 A 1 6"],
  },
};

const PEOPLE = {
  "guests who share an id are told apart by their addresses": {
    files: [[
      PERSON,
      "1,2026-02-02,A,1,5,guest,al@example.com,Al A",
      "2,2026-02-02,A,1,5,guest,bo@example.com,Bo B",
    ]],
    sales: ["1 A 1 5", "2 A 1 5"],
    also: [PERSONS, [[2]]],
  },
  "a placeholder address does not merge people": {
    files: [[
      PERSON,
      "1,2026-02-02,A,1,5,,no-email@example.com,Al A",
      "2,2026-02-02,A,1,5,,no-email@example.com,Bo B",
    ]],
    sales: ["1 A 1 5", "2 A 1 5"],
    also: [PERSONS, [[2]]],
  },
  "nor does an address that many buyers have": {
    files: [[PERSON, ...[1, 2, 3, 4].map((n) => `${n},2026-02-02,A,1,5,,till@example.com,Buyer ${n}`)]],
    sales: ["1 A 1 5", "2 A 1 5", "3 A 1 5", "4 A 1 5"],
    also: [PERSONS, [[4]]],
  },
  "one more buyer with that address is a customer of their own, even if their order is cancelled": {
    files: [
      [
        `${PERSON},Status`,
        ...[1, 2, 3, 4].map((n) => `${n},2026-02-02,A,1,5,,till@example.com,Buyer ${n},void`),
      ],
      [`${PERSON},Status`, "5,2026-02-02,A,1,5,,till@example.com,Buyer 5,void"],
    ],
    sales: [],
    also: ["select count(*) from gold.dim_customer where source_system = $feed", [[5]]],
  },
  "a later blank does not wipe a name": {
    files: [[PERSON, "1,2026-02-02,A,1,5,7,al@example.com,Al Ames"], [
      PERSON,
      "2,2026-02-03,A,1,5,7,al@example.org,",
    ]],
    sales: ["1 A 1 5", "2 A 1 5"],
    also: ["select last_name, email from gold.dim_customer where source_system = $feed", [[
      "Ames",
      "al@example.org",
    ]]],
  },
};

const CASES = { ...RESTATING, ...RETURNS, ...MONEY, ...SHAPES, ...PEOPLE };

Deno.test("orders are read whole", async (test) => {
  using shop = shopOf(CASES);
  await shop.drop(filesOf(CASES, (number) => number === 0)).run();
  await shop.drop(filesOf(CASES, (number) => number > 0)).run();
  await checkCases(test, shop, CASES);

  await test.step("a rebuild by the bulk path gives the same tables as the updates", async () => {
    await shop.assertEqualsRebuild({ bulkRows: 0 });
  });
});
