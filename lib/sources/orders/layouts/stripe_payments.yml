# A row is a payment with its refunds. Only some payments have an invoice, so the payment's id is the order's
# number. An attempt that charged nothing has no id. Fees are Stripe's own, and no charge to the buyer.
title: Stripe's payments
marks: [id, Created date (UTC), Amount, Amount Refunded, Currency, Converted Amount, Status]
also_called:
  Created date (UTC): Created (UTC)
columns:
  order_id: id
  sold_at: Created date (UTC)
  refunded_at: Refunded date (UTC)
  line_total_charged: Amount
  order_refund: Amount Refunded
  currency: Currency
  order_status: Status
  payment_method: Payment Source Type
  customer_id: Customer ID
  email: Customer Email
  country: Shipping Address Country
  billing_country: Card Address Country
rows:
  - { type: ignore, when: { id: "", Status: { matches: "^(requires_|cancel|incomplete|failed)" } } }
  - type: order
values:
  status_meaning:
    - { value: cancelled, when: { Mode: Test } }
statuses:
  sale: [paid, succeeded]
  cancelled: [failed, canceled, blocked, incomplete, uncaptured]
  refunded: [refunded]
timezone: UTC
doubts:
  - when: { Amount: { matches: "[1-9]" } }
    question: A payment does not say how much of it was shipping or tax, so all of it counts as sales.
    stake: sales
  - when: { Dispute Status: lost }
    question: Some payments were disputed and lost. They were not taken off sales.
    stake: sales
