/*
macro: is_unexplained(difference, discount, tax, shipping)
about: >-
  Whether a difference between two totals of an order is more than its discount, tax and shipping can explain.
  Systems differ in whether a total is before or after each of these, so any mix of them explains it.
*/
coalesce(
  round($difference, 2) not in (
    0, $tax, $shipping, $tax + $shipping,
    -$discount, $tax - $discount, $shipping - $discount, $tax + $shipping - $discount
  ),
  false
)
