# A row is a line, a refund, or something else that eBay booked, such as a payout or a hold. An order of several
# lines starts with a row for the whole. Net amount is after eBay's fees, and is not read.
title: eBay's transaction report
marks: [Transaction creation date, Type, Order number, Item subtotal, Gross transaction amount]
also_called:
  Transaction creation date: [Transaction date, Datum der Transaktionserstellung]
  Type: Typ
  Order number: Bestellnummer
  Item ID: [Artikelnummer, Artikelnr.]
  Item title: Angebotstitel
  Quantity: [Stückzahl, Anzahl]
  Item subtotal: Zwischensumme Artikel
  Gross transaction amount: Transaktionsbetrag (inkl. Kosten)
  Transaction currency: Transaktionswährung
  Buyer username: Nutzername des Käufers
  Buyer name: Name des Käufers
  Shipping and handling: [Postage and packaging, Postage and handling, Verpackung und Versand]
  Ship to country: Post to country
  Ship to city: Post to city
  Ship to province/region/state: Post to province/region/state
  Ship to zip: Post to postcode
blanks: ["--"]
columns:
  order_id: Order number
  sold_at: Transaction creation date
  sku: Item ID
  product_name: Item title
  quantity: Quantity
  line_gross: Item subtotal
  shipping: { header: Shipping and handling, when: { Item ID: { is_not: "" } } }
  tax: { header: Seller collected tax, when: { Item ID: { is_not: "" } } }
  order_shipping: { header: Shipping and handling, when: { Item ID: "" } }
  order_tax: { header: Seller collected tax, when: { Item ID: "" } }
  line_total_charged: Gross transaction amount
  order_total: { header: Gross transaction amount, when: { Type: [Order, Bestellung], Item ID: "" } }
  currency: Transaction currency
  customer_id: Buyer username
  customer_name: Buyer name
  country: Ship to country
  ship_city: Ship to city
  ship_state: Ship to province/region/state
  ship_postal_code: Ship to zip
rows:
  - {
      type: ignore,
      when: { Type: { is_not: [Order, Bestellung, Refund, Rückerstattung, Claim, Fall, Payment dispute] } },
    }
  # A claim or dispute that gives money back to the seller is no return.
  - {
      type: ignore,
      when: { Type: [Claim, Fall, Payment dispute], Gross transaction amount: { does_not_match: "-" } },
    }
  - { type: order, when: { Item ID: "" } }
values:
  status_meaning:
    - { value: return, when: { Type: &returns [Refund, Rückerstattung, Claim, Fall, Payment dispute] } }
  quantity:
    - { value: 0, when: { Type: *returns, Quantity: "" } }
  tax_included:
    - value: as_sold
      when: { Type: *returns, Item subtotal: "", Shipping and handling: "", Seller collected tax: "" }
doubts:
  - when: { Type: *returns, Item subtotal: "", Gross transaction amount: { matches: "-" } }
    question: >-
      Some refunds state only a total, which may include shipping and tax. Its goods' share was taken off
      sales, or all of it where the feed lacks the order.
    stake: returns
