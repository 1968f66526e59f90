# A row is a line. The order's discount, shipping and tax stand on its first row. Refunds are in neither of
# Etsy's order files.
title: Etsy's sold order items
marks: [Sale Date, Item Name, Quantity, Price, Item Total, Listing ID, Order ID]
also_called:
  Shipping Discount: [Delivery Discount, Postage Discount]
  Order Shipping: [Order Delivery, Order Postage]
  Ship Name: Delivery Name
  Ship City: Delivery City
  Ship State: Delivery State
  Ship Zipcode: Delivery Zipcode
  Ship Country: Delivery Country
columns:
  order_id: Order ID
  sold_at: Sale Date
  sku: SKU
  product_name: Item Name
  quantity: Quantity
  unit_price: Price
  line_total: Item Total
  order_discount: Discount Amount
  order_shipping: Order Shipping
  order_shipping_discount: Shipping Discount
  order_tax: Order Sales Tax
  currency: Currency
  payment_method: Payment Type
  customer_name: [Buyer, Ship Name]
  country: Ship Country
  ship_city: Ship City
  ship_state: Ship State
  ship_postal_code: Ship Zipcode
date_order: mdy
other_dates: [Date Paid, Date Shipped]
doubts:
  - when: { InPerson Discount: { matches: "[1-9]" } }
    question: >-
      Some orders have an "InPerson Discount". The export does not say whether their other amounts allow for it, and
      it was not taken off.
    stake: sales
