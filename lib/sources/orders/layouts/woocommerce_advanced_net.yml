# The same plugin's default columns. Returned units are already taken off the quantity, so the order's refund is not
# taken off again, and the total of a refunded order cannot be compared.
extends: woocommerce_advanced
marks: [Order Number, Order Date, Quantity (- Refund), Item Cost]
columns:
  quantity: Quantity (- Refund)
  order_refund: null
  order_total: { header: Order Total Amount, when: { Order Refund Amount: { does_not_match: "[1-9]" } } }
doubts:
  - when: { Order Refund Amount: { matches: "[1-9]" }, Order Status: { is_not: [Refunded, Cancelled] } }
    question: >-
      Some orders were refunded in part. Returned units are off their lines already, but a refund of only an amount
      was not taken off. An export with Quantity in place of "Quantity (- Refund)" would show both.
    stake: sales
