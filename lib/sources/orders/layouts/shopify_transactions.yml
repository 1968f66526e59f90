title: Shopify's export of transaction histories
marks: [Order, Name, Kind, Gateway, Status, Amount]
refusal: It lists attempts to pay, with shipping and tax in their amounts. Export the orders instead.
