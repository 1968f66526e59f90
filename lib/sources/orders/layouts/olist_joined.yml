# Olist's files joined into one. A join with the payments or the reviews repeats an item, which counts once.
extends: olist_orders
title: Olist's orders joined with their items
marks: [order_id, order_item_id, product_id, price, order_purchase_timestamp]
unless: [quantity]
columns:
  sku: product_id
  category: [product_category_name_english, product_category_name]
  unit_price: price
  shipping: freight_value
  customer_id: [customer_unique_id, customer_id]
  ship_city: customer_city
  ship_state: customer_state
rows:
  - { type: ignore, when: { order_item_id: "", price: "" } }
line_parts:
  key: [order_id, order_item_id]
  sums: []
