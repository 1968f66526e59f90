# A row is an item of a check, and its amounts are the whole line's. Deferred items are gift cards and other
# prepayments. A spreadsheet rounds the long ids, and "Order #" starts again each day, so it then needs its date.
title: Toast's item selection details
marks: [Order Date, Item Selection Id, Menu Item, Gross Price, Net Price, Qty]
also_called:
  Discount: Discnt
columns:
  order_id:
    - { header: Order Id, when: { Order Id: { does_not_match: 'e\+' } } }
    - { header: "Order #", followed_by: [Order Date] }
  sold_at: Order Date
  sku: SKU
  product_name: Menu Item
  category: [Sales Category, Menu Group]
  quantity: Qty
  line_gross: Gross Price
  discount: Discount
  line_total: Net Price
  tax: Tax
rows:
  - { type: ignore, when: { Void?: "true" } }
  - { type: gift_card, when: { Deferred: "true" } }
values:
  channel: branch
  total_counts: true
date_order: mdy
doubts:
  - when: { Tax Inclusion Option: { is_not: ["", Tax Not Included] }, Tax: { matches: "[1-9]" } }
    question: Some items are priced with their tax, and "Net Price" was read as being without it.
    stake: sales
