# A row is an order, without amounts. Its lines are in the file of items.
title: Olist's orders
marks: [order_id, customer_id, order_status, order_purchase_timestamp]
unless: [price, payment_value, product_id]
columns:
  order_id: order_id
  sold_at: order_purchase_timestamp
  order_status: order_status
  customer_id: customer_id
rows:
  - type: order
statuses:
  sale: [created, approved, invoiced, processing, shipped, delivered]
  cancelled: [canceled, unavailable]
currency: BRL
other_dates: [order_approved_at, order_estimated_delivery_date]
