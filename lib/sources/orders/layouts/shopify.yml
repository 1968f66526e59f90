# A row is a line. The order's own fields and amounts stand on its first row only.
title: Shopify's order export
marks: [Name, Lineitem quantity, Lineitem price]
columns:
  order_id: Name
  sold_at: Created at
  sku: Lineitem sku
  product_name: Lineitem name
  brand: Vendor
  quantity: Lineitem quantity
  unit_price: Lineitem price
  discount: Lineitem discount
  order_discount: Discount Amount
  order_subtotal: Subtotal
  order_shipping: Shipping
  order_tax: Taxes
  order_fee: Duties
  order_total: Total
  order_refund: Refunded Amount
  tax_rate: Tax 1 Name
  currency: Currency
  order_status: Financial Status
  cancelled_at: Cancelled at
  payment_method: Payment Method
  customer_name: Billing Name
  email: Email
  country: Shipping Country
  billing_country: Billing Country
  ship_city: Shipping City
  ship_state: Shipping Province
  ship_postal_code: Shipping Zip
rows:
  - type: tip
    when:
      Lineitem name: [Tip, Trinkgeld, Pourboire, Propina, Gorjeta, Mancia, Fooi]
      Lineitem sku: ""
      Lineitem requires shipping: { is_not: "true" }
  - type: gift_card
    when:
      Lineitem name:
        matches: 'gift.?(card|certificate|voucher)s?\b|gutschein|geschenkkarte|carte.cadeau|tarjeta.(de.)?regalo|(cart.o|vale).presente|(carta|buono).regalo|cadeau(bon|kaart)'
      Lineitem taxable: { is_not: "true" }
      Lineitem requires shipping: { is_not: "true" }
values:
  status_meaning:
    # Only test orders are paid through this gateway.
    - { value: cancelled, when: { Payment Method: { matches: bogus } } }
  has_order_fields_once: true
  subtotal_is_discounted: true
  tax_included: by_total
statuses:
  sale: [paid, pending, authorized, partially_paid]
  cancelled: [voided, expired]
  refunded: [refunded]
  partly_refunded: [partially_refunded]
doubts:
  # Paid orders in another currency often keep a balance of a few cents.
  - when: { Financial Status: [paid, partially_refunded], Outstanding Balance: { matches: "^[1-9]" } }
    question: >-
      Some paid orders have an "Outstanding Balance", as when an item was removed or exchanged. The export
      does not mark such items, so they count as sales, which may be too high by that balance. Shopify's API
      gives them as returns.
    stake: sales
