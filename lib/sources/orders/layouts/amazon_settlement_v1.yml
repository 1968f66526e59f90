# A line is several rows: one for its units, and one for each price, promotion and fee. Only the summary row at the
# top has the currency. Each shipment is posted by itself, so a later file adds to an order. India's reports
# have their own names for promotions and tax.
title: Amazon's settlement report
marks: [settlement-id, transaction-type, order-id, posted-date, price-type, price-amount]
columns:
  order_id: order-id
  sold_at: posted-date
  sku: sku
  quantity: quantity-purchased
  line_gross: { header: price-amount, when: { price-type: Principal } }
  discount: { header: promotion-amount, when: { promotion-type: [Principal, Promo rebates] } }
  shipping: { header: price-amount, when: { price-type: [Shipping, ShippingCharge] } }
  shipping_discount: { header: promotion-amount, when: { promotion-type: [Shipping, Shipping discount] } }
  tax:
    - { header: price-amount, when: { price-type: { matches: "^(product|shipping|gift ?wrap)? ?tax$" } } }
    - { header: promotion-amount, when: { promotion-type: { matches: tax ?discount$ } } }
  fee: { header: price-amount, when: { price-type: [GiftWrap, Gift wrap] } }
  currency: { header: currency, fills_down: true }
rows:
  - { type: ignore, when: { transaction-type: { does_not_match: ^order$|refund$|^chargeback|guarantee } } }
  - { type: ignore, when: { marketplace-name: { matches: ^non-amazon } } }
  - type: ignore
    when: { quantity-purchased: "", price-type: "", promotion-type: "" }
values:
  status_meaning:
    - { value: return, when: { transaction-type: { is_not: Order } } }
  repeated_orders: add
line_parts:
  key: [transaction-type, order-id, shipment-id, adjustment-id, posted-date, order-item-code, sku]
  when: { item-related-fee-type: "", sku: { is_not: "" } }
  sums: [quantity, line_gross, discount, shipping, shipping_discount, tax, fee]
date_order: dmy
doubts:
  - when: { price-type: Goodwill, price-amount: { matches: "[1-9]" } }
    question: Some refunds include "Goodwill", which is paid besides the price. It was not taken off sales.
    stake: sales
  - when:
      promotion-type: { does_not_match: ^principal$|^promo rebates$|shipping|tax|wrap }
      promotion-amount: { matches: "[1-9]" }
    question: Some promotions have an unknown "promotion-type", and were not taken off sales.
    stake: sales
