# Each order has a customer id of its own, and the unique id is the person's.
title: Olist's customers
dataset: customers
marks: [customer_id, customer_unique_id]
unless: [order_id]
columns:
  customer_id: customer_id
  person_id: customer_unique_id
values:
  country: Brazil
