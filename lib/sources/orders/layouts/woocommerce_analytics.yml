# Analytics > Orders. A row is an order, after coupons and without tax or shipping. A refund is a negative row of
# its own, so a refunded order's first row is still a sale. WooCommerce's reports leave out unpaid orders.
title: WooCommerce's orders report
marks: [Date, "Order #", Status, Customer type, Items sold, Net Sales]
also_called:
  Net Sales: [N. Revenue, Net Revenue]
columns:
  order_id: "Order #"
  sold_at: Date
  quantity: Items sold
  line_total: Net Sales
  order_status: Status
  customer_name: Customer
rows:
  - type: order
statuses:
  sale: [processing, on-hold, completed, refunded]
  cancelled: [pending, cancelled, failed, trash, checkout-draft]
