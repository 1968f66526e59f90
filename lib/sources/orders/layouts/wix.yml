# A row is a line, and repeats its order's amounts. No column has the discount, which only the total shows.
title: Wix's export of purchased items
marks: [Order number, Date created, Item, Qty, Price, Shipping rate, Total tax, Total]
columns:
  order_id: Order number
  sold_at: { header: Date created, followed_by: [Time] }
  sku: SKU
  product_name: Item
  quantity: Qty
  unit_price: Price
  order_shipping: Shipping rate
  order_tax: Total tax
  order_fee: Additional fees
  order_total: Total
  order_refund: Refunded amount
  currency: Currency
  order_status: Payment status
  payment_method: Payment method
  customer_name: [Billing name, Recipient name]
  email: Contact email
  country: Delivery country
  billing_country: Billing country
  ship_city: Delivery city
  ship_state: Delivery state
  ship_postal_code: Delivery zip/postal code
values:
  status_meaning:
    - { value: cancelled, when: { Fulfillment status: [canceled, cancelled] } }
  tax_included: by_total
  # A total may be lower by what a gift card paid, and that is no discount.
  total_shows_discount:
    - { value: true, when: { Gift card amount: { does_not_match: "[1-9]" } } }
doubts:
  - when: { Coupon code: { is_not: "" }, Total tax: { matches: "[1-9]" }, Currency: { is_not: [USD, CAD] } }
    question: >-
      The export does not state what its coupons took off, so their orders do not show whether the prices
      hold the tax. Unless tax_included is true, such a tax counts among the discounts.
    stake: discounts
