# A row is a line, and every amount is the whole line's. Outside North America the prices hold the tax.
title: Amazon's order report
marks: [order-id, purchase-date, quantity-purchased, item-price]
columns:
  order_id: order-id
  sold_at: purchase-date
  sku: sku
  product_name: product-name
  quantity: quantity-purchased
  line_gross: item-price
  discount: item-promotion-discount
  tax: item-tax
  shipping: shipping-price
  shipping_tax: shipping-tax
  shipping_discount: ship-promotion-discount
  fee: gift-wrap-price
  currency: currency
  customer_name: buyer-name
  email: buyer-email
  country: ship-country
  ship_city: ship-city
  ship_state: ship-state
  ship_postal_code: ship-postal-code
values:
  tax_included:
    - { value: true, when: { currency: [EUR, GBP, SEK, PLN, TRY, JPY, INR, AUD, SGD, AED, SAR, EGP] } }
doubts:
  - when: { is-buyer-requested-cancellation: "true" }
    without: [order-status]
    question: >-
      Some buyers asked to cancel, and the report does not say whether that was done, so their orders count. The
      all-orders report shows cancellations.
    stake: sales
