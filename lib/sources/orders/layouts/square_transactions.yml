# A row is a payment or a refund, and gives way to its lines in the item details. Fees are Square's own, and no
# charge to the buyer. In some countries Gross Sales holds the tax, so Net Sales counts unless it may hold a service
# charge.
title: Square's transactions
marks: [Date, Gross Sales, Discounts, Net Sales, Total Collected, Transaction ID]
columns:
  order_id: Transaction ID
  sold_at: { header: Date, followed_by: [Time] }
  line_gross:
    - {
        header: Partial Refunds,
        when: { Partial Refunds: { matches: "[1-9]" }, Gross Sales: { does_not_match: "[1-9]" } },
      }
    - { header: Gross Sales, when: { Service Charges: { matches: "[1-9]" } } }
    - { header: Gross Sales, when: { Gross Sales: { does_not_match: "[1-9]" } } }
  line_total:
    header: Net Sales
    when: { Gross Sales: { matches: "[1-9]" }, Service Charges: { does_not_match: "[1-9]" } }
  discount: Discounts
  order_fee: Service Charges
  order_gift_cards: Gift Card Sales
  order_tax: Tax
  order_tip: Tip
  order_total: Total Collected
  order_status: Transaction Status
  customer_id: Customer ID
  customer_name: Customer Name
rows:
  - type: order
values:
  quantity:
    - { value: 0, when: { Partial Refunds: { matches: "[1-9]" }, Gross Sales: { does_not_match: "[1-9]" } } }
  tax_included:
    - value: as_sold
      when: { Partial Refunds: { matches: "[1-9]" }, Gross Sales: { does_not_match: "[1-9]" } }
    - { value: by_total, when: { Service Charges: { matches: "[1-9]" } } }
  status_meaning:
    - { value: return, when: { Event Type: Refund } }
  channel:
    - { value: online, when: { Source: { matches: online } } }
    - { value: branch }
statuses:
  sale: [complete, partially paid]
  cancelled: [voided]
timezone_header: Time Zone
doubts:
  - when: { Partial Refunds: { matches: "[1-9]" } }
    question: >-
      A refund by amount does not say how much of it was tax or a tip, and Square's own net sales leave it out.
      Its goods' share was taken off sales, or all of it where the feed lacks the payment.
    stake: returns
