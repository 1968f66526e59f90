# The plugin Advanced Order Export. A row is a line, and repeats its order's fields. Item Cost is a unit's price
# after discounts. WooCommerce's reports leave out unpaid orders.
title: WooCommerce's Advanced Order Export
marks: [Order Number, Order Date, Order Total Amount, Quantity, Item Cost]
also_called:
  Item Name: [Product Name, Name]
columns:
  order_id: Order Number
  sold_at: Order Date
  sku: SKU
  product_name: Item Name
  category: Category
  quantity: Quantity
  unit_price: Item Cost
  order_shipping: Order Shipping Amount
  order_tax: Order Total Tax Amount
  order_total: Order Total Amount
  order_refund: Order Refund Amount
  currency: Currency
  order_status: Order Status
  payment_method: Payment Method Title
  first_name: First Name (Billing)
  last_name: Last Name (Billing)
  email: Email (Billing)
  country: Country Code (Shipping)
  billing_country: Country Code (Billing)
  ship_city: City (Shipping)
  ship_state: State Code (Shipping)
  ship_postal_code: Postcode (Shipping)
statuses:
  sale: [processing, on hold, completed]
  cancelled: [pending payment, cancelled, failed, draft]
  refunded: [refunded]
