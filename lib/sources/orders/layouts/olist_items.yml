# A row is one unit, with its own freight. It takes its date and its customer from the file of orders.
title: Olist's order items
marks: [order_id, order_item_id, product_id, price, freight_value]
unless: [quantity]
columns:
  order_id: order_id
  sku: product_id
  unit_price: price
  shipping: freight_value
currency: BRL
