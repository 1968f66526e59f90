# A row is an order, and gives way to its lines in the items file. Order Total is not compared, since it holds the
# tax that Etsy remits, which no column shows.
title: Etsy's sold orders
marks: [Sale Date, Order ID, Number of Items, Order Value]
also_called:
  Shipping: [Delivery, Postage]
  Shipping Discount: [Delivery Discount, Postage Discount]
  Ship City: Delivery City
  Ship State: Delivery State
  Ship Zipcode: Delivery Zipcode
  Ship Country: Delivery Country
columns:
  order_id: Order ID
  sold_at: Sale Date
  quantity: Number of Items
  line_gross: Order Value
  order_subtotal: Order Value
  order_discount: Discount Amount
  order_shipping: Shipping
  order_shipping_discount: Shipping Discount
  order_tax: Sales Tax
  currency: Currency
  order_status: Status
  payment_method: Payment Method
  customer_id: Buyer User ID
  customer_name: Full Name
  country: Ship Country
  ship_city: Ship City
  ship_state: Ship State
  ship_postal_code: Ship Zipcode
rows:
  - type: order
date_order: mdy
other_dates: [Date Shipped]
doubts:
  - when: { Adjusted Order Total: { matches: "[1-9]" } }
    question: Some orders have an "Adjusted Order Total", as after a refund, and nothing was taken off for that.
    stake: sales
  - when: { InPerson Discount: { matches: "[1-9]" } }
    question: >-
      Some orders have an "InPerson Discount". The export does not say whether their other amounts allow for it, and
      it was not taken off.
    stake: sales
