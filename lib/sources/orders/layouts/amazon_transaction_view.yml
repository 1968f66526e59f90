# The short download of payments. A row is a shipment or a refund, or something else that Amazon booked, and names
# no quantity. Other holds shipping and tax together, and is not read. Total is after Amazon's fees.
title: Amazon's transaction view
marks: [Date, Transaction type, Order ID, Product Details, Total product charges]
columns:
  order_id: Order ID
  sold_at: Date
  product_name: Product Details
  line_gross: Total product charges
  discount: {
    header: Total promotional rebates,
    when: { Total promotional rebates: { does_not_cancel: Other } },
  }
rows:
  - {
      type: ignore,
      when: { Transaction type: { does_not_match: ^order payment$|refund$|^chargeback|guarantee } },
    }
values:
  status_meaning:
    - { value: return, when: { Transaction type: { is_not: Order Payment } } }
  # Only the header of the total names the currency.
  currency:
    - { value: USD, when: { Total (USD): { is_not: "" } } }
    - { value: CAD, when: { Total (CAD): { is_not: "" } } }
    - { value: MXN, when: { Total (MXN): { is_not: "" } } }
    - { value: GBP, when: { Total (GBP): { is_not: "" } } }
    - { value: EUR, when: { Total (EUR): { is_not: "" } } }
    - { value: AUD, when: { Total (AUD): { is_not: "" } } }
    - { value: INR, when: { Total (INR): { is_not: "" } } }
    - { value: JPY, when: { Total (JPY): { is_not: "" } } }
  repeated_orders: add
doubts:
  - when: {
      Other: { matches: "[1-9]" },
      Total promotional rebates: { does_not_cancel: Other, matches: "[1-9]" },
    }
    question: >-
      Some rows have both a rebate and an amount under "Other", and the view does not say how much of the rebate
      was free shipping. All of it was taken off the goods.
    stake: discounts
