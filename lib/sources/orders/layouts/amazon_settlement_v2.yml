# As the first version, but all amounts share one column, and the units are repeated on every row of a line.
extends: amazon_settlement_v1
title: Amazon's settlement report (V2)
marks: [settlement-id, transaction-type, order-id, amount-type, amount-description, amount]
columns:
  sold_at: [posted-date-time, posted-date]
  quantity: { header: quantity-purchased, when: { amount-type: ItemPrice, amount-description: Principal } }
  line_gross: { header: amount, when: { amount-type: ItemPrice, amount-description: Principal } }
  discount: {
    header: amount,
    when: { amount-type: Promotion, amount-description: [Principal, Promo rebates] },
  }
  shipping: {
    header: amount,
    when: { amount-type: ItemPrice, amount-description: [Shipping, ShippingCharge] },
  }
  shipping_discount: {
    header: amount,
    when: { amount-type: Promotion, amount-description: [Shipping, Shipping discount] },
  }
  tax:
    header: amount
    when: {
      amount-type: [ItemPrice, Promotion],
      amount-description: { matches: "^(product|shipping|gift ?wrap)? ?tax ?(discount)?$" },
    }
  fee: { header: amount, when: { amount-type: ItemPrice, amount-description: [GiftWrap, Gift wrap] } }
rows:
  - { type: ignore, when: { transaction-type: { does_not_match: ^order$|refund$|^chargeback|guarantee } } }
  - { type: ignore, when: { marketplace-name: { matches: ^non-amazon } } }
  - { type: ignore, when: { amount-type: { is_not: [ItemPrice, Promotion] } } }
line_parts:
  key: [
    transaction-type,
    order-id,
    shipment-id,
    adjustment-id,
    posted-date,
    posted-date-time,
    order-item-code,
    sku,
  ]
  when: { amount-type: [ItemPrice, Promotion] }
doubts:
  - when: { amount-type: ItemPrice, amount-description: Goodwill, amount: { matches: "[1-9]" } }
    question: Some refunds include "Goodwill", which is paid besides the price. It was not taken off sales.
    stake: sales
  - when:
      amount-type: Promotion
      amount-description: { does_not_match: ^principal$|^promo rebates$|shipping|tax|wrap }
      amount: { matches: "[1-9]" }
    question: Some promotions have an unknown "amount-description", and were not taken off sales.
    stake: sales
