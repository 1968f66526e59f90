# A row is an order's payment. Fees are Etsy's own, and no charge to the buyer.
title: Etsy's payments
marks: [Payment ID, Order ID, Gross Amount, Posted Gross, Order Date]
columns:
  order_id: Order ID
  sold_at: Order Date
  line_total_charged: Gross Amount
  order_refund: Refund Amount
  currency: Currency
  customer_name: [Buyer Name, Buyer]
rows:
  - type: order
date_order: mdy
other_dates: [Funds Available]
doubts:
  - when: { Gross Amount: { matches: "[1-9]" } }
    question: >-
      A payment does not say how much of it was shipping or tax, so all of it counts as sales. The export of sold
      order items tells them apart.
    stake: sales
