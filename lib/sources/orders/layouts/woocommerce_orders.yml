# The plugins of WebToffee and SkyVerge, with a row for each order. Its lines are packed into cells, and are not
# read. The three discount columns are one amount. WooCommerce's reports leave out unpaid orders.
title: WooCommerce's order export, a row for each order
marks: [order_id, order_date, status, shipping_total, tax_total, order_total, order_currency]
unless: [item_name, item_quantity, quantity]
also_called:
  order_date: date
  discount_total: [cart_discount, order_discount]
columns:
  order_id: order_id
  sold_at: order_date
  line_gross: order_subtotal
  line_total_charged: order_total
  discount: discount_total
  order_shipping: shipping_total
  order_tax: tax_total
  order_fee: fee_total
  order_refund:
    - refunded_total
    - {
        header: refund_items,
        extract: 'amount:([\d.]+)',
        when: &one_refund { refund_items: { does_not_match: "amount:.*amount:" } },
      }
  refunded_at: { header: refund_items, extract: '\|date:([\d: -]+)', when: *one_refund }
  currency: order_currency
  order_status: status
  payment_method: [payment_method_title, payment_method]
  customer_id: customer_id
  first_name: billing_first_name
  last_name: billing_last_name
  email: [billing_email, customer_email]
  country: shipping_country
  billing_country: billing_country
  ship_city: shipping_city
  ship_state: shipping_state
  ship_postal_code: shipping_postcode
rows:
  - type: order
statuses:
  sale: [processing, on-hold, completed]
  cancelled: [pending, wc-pending, cancelled, failed, trash, checkout-draft]
  refunded: [refunded]
doubts:
  - when: { refund_items: { matches: "amount:.*amount:" }, status: { does_not_match: refunded|cancelled } }
    without: [refunded_total]
    question: >-
      Some orders were refunded in part more than once, but "refund_items" packs the amounts into text, so they were
      not taken off. An export with a row for each line would show them.
    stake: sales
  - when: { fee_total: { matches: "-.*[1-9]" } }
    question: Some orders have a negative fee, which may be a discount on their goods. It was read as a fee.
    stake: sales
