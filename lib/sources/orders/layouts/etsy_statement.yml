# A row is anything that moved the balance. Only the title of a sale or a refund names its order.
title: Etsy's monthly statement
marks: [Date, Type, Title, Info, Amount, Fees & Taxes, Net]
columns:
  order_id: { header: Title, extract: '#\s*(\d+)' }
  sold_at: Date
  line_total_charged: Amount
  currency: Currency
rows:
  - { type: ignore, when: { Type: { is_not: [Sale, Refund] } } }
  - type: order
values:
  quantity:
    - { value: 0, when: { Type: Refund } }
  status_meaning:
    - { value: return, when: { Type: Refund } }
  tax_included:
    - { value: as_sold, when: { Type: Refund } }
blanks: ["--"]
doubts:
  - when: { Type: [Sale, Refund] }
    question: >-
      A statement's sales and refunds hold the shipping and the tax that the buyer paid, and all of that counts as
      sales. The export of sold order items tells them apart.
    stake: sales
