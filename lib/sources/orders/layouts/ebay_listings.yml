title: eBay's report of sales by listing
marks: [Listing title, eBay item ID, Quantity sold, Item sales]
refusal: It adds up a period, and has no dates or orders. Export the orders report or the transaction report instead.
