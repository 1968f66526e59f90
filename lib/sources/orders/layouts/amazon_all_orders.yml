# The order report's amounts, with statuses, and with a blank for zero. One line of a shipped order can be
# cancelled, and Amazon also ships orders that were sold elsewhere.
extends: amazon_orders
title: Amazon's all-orders report
marks: [amazon-order-id, purchase-date, quantity, item-price]
columns:
  order_id: amazon-order-id
  quantity: quantity
  order_status: order-status
rows:
  - { type: ignore, when: { sales-channel: { matches: ^non-amazon } } }
values:
  line_gross:
    - { value: 0, when: { item-price: "" } }
  status_meaning:
    - { value: cancelled, when: { item-status: [Cancelled, Canceled] } }
statuses:
  sale: [pending, unshipped, shipping, partiallyshipped, partially shipped, shipped]
  cancelled: [cancelled, canceled, unfulfillable]
