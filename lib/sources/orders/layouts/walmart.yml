# A row is a line. Item Cost is what the buyer paid, and the numbers must show whether for a unit or for the line.
title: Walmart Marketplace's order export
marks: ["PO#", "Order#", "Line#", Item Cost, Shipping Cost]
infers_columns: true
# A refund has no row of its own.
statuses:
  sale: [acknowledged]
  refunded: [refund]
