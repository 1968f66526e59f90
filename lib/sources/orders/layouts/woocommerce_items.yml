# The same plugins, with a row for each line, which repeats its order's fields. A line's subtotal is before its
# discounts and its total after them, both without tax.
extends: woocommerce_orders
title: WooCommerce's order export, a row for each line
marks: [order_id, order_date, item_name, item_quantity, item_subtotal, item_total]
unless: []
columns:
  sku: item_sku
  product_name: item_name
  quantity: item_quantity
  line_gross: item_subtotal
  line_total: item_total
  line_total_charged: null
  discount: null
  order_refund: refunded_total
  line_refund: item_refunded
  refunded_quantity: item_refunded_qty
  order_total: order_total
rows: []
values:
  total_is_discounted: true
  total_counts: true
doubts:
  - when:
      refund_items: { matches: "amount:[0.]*[1-9]" }
      status: { does_not_match: refunded|cancelled }
    question: >-
      Some orders were refunded in part. What their lines show of that was taken off, but "refund_items" packs any
      refund of only an amount into text, so that was not.
    stake: sales
  - when: { fee_total: { matches: "-.*[1-9]" } }
    question: Some orders have a negative fee, which may be a discount on their goods. It was read as a fee.
    stake: sales
