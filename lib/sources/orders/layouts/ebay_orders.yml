# A row is a line. An order of several lines starts with a row for the whole, whose Sold For is the subtotal. Total
# Price may hold the tax that eBay remits, so it is compared only where there is none. The older sales
# history has the same rows under other headers.
title: eBay's orders report
marks: [Sales Record Number, Item Number, Quantity, Sold For, Sale Date]
also_called:
  Sales Record Number: Verkaufsprotokollnummer
  Order Number: Bestellnummer
  Sale Date: [Verkauft am, Verkaufsdatum]
  Item Number: [Item ID, Artikelnummer]
  Item Title: [Angebotstitel, Artikelbezeichnung]
  Quantity: [Anzahl, Stückzahl]
  Sold For: [Sale Price, Verkauft für, Verkaufspreis]
  Insurance: Versicherung
  Total Price: [Gesamtbetrag, Gesamtpreis]
  eBay Collected Tax: Von eBay eingezogene Steuer
  Seller Collected Tax: [US Tax, Sales Tax]
  Buyer Username: [User Id, Nutzername des Käufers, Mitgliedsname]
  Buyer Name: [Buyer Fullname, Name des Käufers, Vollständiger Name des Käufers]
  Buyer Email: E-Mail des Käufers
  Buyer Country: Land des Käufers
  Shipping And Handling: [Postage And Packaging, Postage And Handling, Verpackung und Versand]
  Ship To Country: [Post To Country, Versand nach - Land]
  Ship To City: Post To City
  Ship To State: [Post To State, Post To County]
  Ship To Zip: [Post To Postcode, Post To Postal Code]
columns:
  order_id: [Order Number, Sales Record Number]
  sold_at: Sale Date
  sku: Item Number
  product_name: Item Title
  quantity: Quantity
  unit_price: { header: Sold For, when: { Item Number: { is_not: "" } } }
  order_subtotal: { header: Sold For, when: { Item Number: "" } }
  order_shipping: Shipping And Handling
  order_tax: Seller Collected Tax
  order_fee: Insurance
  order_total: { header: Total Price, when: { eBay Collected Tax: { does_not_match: "[1-9]" } } }
  payment_method: Payment Method
  customer_id: Buyer Username
  customer_name: Buyer Name
  email: Buyer Email
  country: Ship To Country
  billing_country: Buyer Country
  ship_city: Ship To City
  ship_state: Ship To State
  ship_postal_code: Ship To Zip
rows:
  # The report ends with a count of its records and the seller's id.
  - { type: ignore, when: { Item Number: "", Quantity: "", Sold For: "", Total Price: "" } }
  - { type: order, when: { Item Number: "" } }
