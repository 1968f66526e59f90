# A row is a line. Later rows of an order have only its number and the line. Subtotal is before the discount.
title: Squarespace's order export
marks: [Order ID, Created at, Lineitem quantity, Lineitem price]
also_called:
  Amount Refunded: Refunded Amount
columns:
  order_id: Order ID
  sold_at: Created at
  sku: Lineitem sku
  product_name: Lineitem name
  quantity: Lineitem quantity
  unit_price: Lineitem price
  order_discount: Discount Amount
  order_subtotal: Subtotal
  order_shipping: Shipping
  order_tax: Taxes
  order_total: Total
  order_refund: Amount Refunded
  currency: Currency
  order_status: Financial Status
  cancelled_at: Cancelled at
  payment_method: Payment Method
  customer_name: Billing Name
  email: Email
  country: Shipping Country
  billing_country: Billing Country
  ship_city: Shipping City
  ship_state: Shipping Province
  ship_postal_code: Shipping Zip
rows:
  - type: gift_card
    when:
      Lineitem name: { matches: "gift.?(card|certificate|voucher)s?$" }
      Lineitem taxable: { is_not: "true" }
      Lineitem requires shipping: { is_not: "true" }
values:
  status_meaning:
    - { value: cancelled, when: { Fulfillment Status: [cancelled, canceled] } }
  has_order_fields_once: true
  tax_included: by_total
statuses:
  sale: [paid, pending]
  refunded: [refunded]
  partly_refunded: [partially_refunded]
