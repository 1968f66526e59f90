# As the first version, but all amounts share one column, and the units are repeated on every row of a line.
extends: amazon_settlement_v1
title: Amazon's settlement report (V2)
marks: [settlement-id, transaction-type, order-id, amount-type, amount-description, amount]
columns:
  sold_at: [posted-date-time, posted-date]
  quantity: { header: quantity-purchased, when: { amount-type: ItemPrice, amount-description: Principal } }
  line_gross: { header: amount, when: { amount-type: ItemPrice, amount-description: Principal } }
  discount: { header: amount, when: { amount-type: Promotion, amount-description: Principal } }
  shipping: {
    header: amount,
    when: { amount-type: ItemPrice, amount-description: [Shipping, ShippingCharge] },
  }
  shipping_discount: { header: amount, when: { amount-type: Promotion, amount-description: Shipping } }
  tax:
    header: amount
    when: {
      amount-type: [ItemPrice, Promotion],
      amount-description: [Tax, ShippingTax, GiftWrapTax, TaxDiscount],
    }
  fee: { header: amount, when: { amount-type: ItemPrice, amount-description: GiftWrap } }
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
