# A row is a line of a payment or of a refund, and its amounts are the whole line's, without tax. Where Gross Sales
# holds tax, as in Australia, Net Sales is still right, so that is what counts, and Product Sales is the amount
# before discounts.
title: Square's item details
marks: [Date, Item, Qty, Discounts, Net Sales, Transaction ID]
columns:
  order_id: Transaction ID
  sold_at: { header: Date, followed_by: [Time] }
  sku: SKU
  product_name: Item
  category: { header: Category, when: { Category: { is_not: None } } }
  quantity: Qty
  line_gross: [Product Sales, Gross Sales]
  discount: Discounts
  line_total: Net Sales
  tax: Tax
  customer_id: Customer ID
  customer_name: Customer Name
rows:
  # A voided item keeps its quantity, though nothing was sold.
  - { type: ignore, when: { Item: { matches: '\(voided\)$' }, Net Sales: { does_not_match: "[1-9]" } } }
  - { type: gift_card, when: { Itemization Type: { matches: ^e?gift.?card } } }
  - { type: gift_card, when: { Item: [Gift Card, eGift Card] } }
values:
  status_meaning:
    - { value: return, when: { Event Type: Refund } }
  channel:
    - { value: online, when: { Channel: { matches: online } } }
    - { value: branch }
  total_counts: true
timezone_header: Time Zone
