# A line is several rows: one for its units, and one for each price, promotion and fee. Only the summary row at the
# top has the currency. Each shipment is posted by itself, so a later file adds to an order.
title: Amazon's settlement report
marks: [settlement-id, transaction-type, order-id, posted-date, price-type, price-amount]
columns:
  order_id: order-id
  sold_at: posted-date
  sku: sku
  quantity: quantity-purchased
  line_gross: { header: price-amount, when: { price-type: Principal } }
  discount: { header: promotion-amount, when: { promotion-type: Principal } }
  shipping: { header: price-amount, when: { price-type: [Shipping, ShippingCharge] } }
  shipping_discount: { header: promotion-amount, when: { promotion-type: Shipping } }
  tax:
    - { header: price-amount, when: { price-type: [Tax, ShippingTax, GiftWrapTax] } }
    - { header: promotion-amount, when: { promotion-type: TaxDiscount } }
  fee: { header: price-amount, when: { price-type: GiftWrap } }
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
