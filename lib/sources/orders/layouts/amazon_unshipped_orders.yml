title: Amazon's report of unshipped orders
marks: [order-id, purchase-date, quantity-purchased, quantity-to-ship]
unless: [item-price]
refusal: It has no prices. Export the order report or the all-orders report instead.
