# Tableau's sample shop, and exports modelled on it. Sales is the whole line after its discount. Shipping Cost is the
# seller's cost, and is not read. A file whose Discount is an amount is not this one.
title: the Superstore sample
marks: [Order ID, Order Date, Sub-Category, Sales, Quantity, Discount, Profit]
every_row:
  Discount: { matches: '^(0?([.,]\d+)?|[\d.,]+ ?%)$' }
also_called:
  Country: Country/Region
  State: State/Province
  Returned: [Returns, Return Status, Is Returned]
columns:
  order_id: Order ID
  sold_at: Order Date
  sku: Product ID
  product_name: [Product Name, Product, Sub-Category]
  category: Category
  quantity: Quantity
  line_total: Sales
  discount_fraction: { header: Discount, when: { Discount: { does_not_match: "%" } } }
  discount_percent: { header: Discount, when: { Discount: { matches: "%" } } }
  order_status: Order Status
  customer_id: Customer ID
  customer_name: Customer Name
  country: Country
  ship_city: City
  ship_state: State
  ship_postal_code: Postal Code
other_dates: [Ship Date]
doubts:
  # People often join the sample's sheet of returns to its orders.
  - when: { Returned: ["yes", "y", "true", "1", "1.0", returned] }
    question: >-
      Some orders are marked as returned, but the file does not say which of their lines or how much came back.
      Nothing was taken off, as in the sample's own "Sales".
    stake: sales
