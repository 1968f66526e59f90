# A row is an order. Its lines are packed into one cell, and are not read. The subtotal is before coupons, whose
# worth only the total shows. An incomplete order is a checkout that was never paid.
title: BigCommerce's order export
marks: [Order ID, Order Date, Subtotal (ex tax), Tax Total, Shipping Cost (ex tax), Order Total (inc tax)]
unless: [Product Qty]
columns:
  order_id: Order ID
  sold_at: { header: Order Date, followed_by: [Order Time] }
  quantity: Total Quantity
  line_gross: Subtotal (ex tax)
  order_shipping: Shipping Cost (ex tax)
  order_fee: Handling Cost (ex tax)
  order_tax: Tax Total
  order_total: Order Total (inc tax)
  order_refund: Refund Amount
  currency: Order Currency Code
  order_status: Order Status
  payment_method: Payment Method
  customer_id: Customer ID
  customer_name: Customer Name
  email: [Customer Email, Billing Email]
  country: Shipping Country
  billing_country: Billing Country
  ship_city: Shipping Suburb
  ship_state: Shipping State
  ship_postal_code: Shipping Zip
rows:
  - type: order
values:
  # A total may be lower by what credit or a gift certificate paid, and that is no discount.
  total_shows_discount:
    - value: true
      when:
        Store Credit Redeemed: { does_not_match: "[1-9]" }
        Gift Certificate Amount Redeemed: { does_not_match: "[1-9]" }
statuses:
  sale: [
    awaiting payment,
    awaiting fulfillment,
    awaiting shipment,
    awaiting pickup,
    partially shipped,
    shipped,
    completed,
    manual verification required,
  ]
  cancelled: [incomplete, pending, cancelled, declined]
  refunded: [refunded]
  partly_refunded: [partially refunded]
other_dates: [Date Shipped]
