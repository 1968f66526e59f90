/*
macro: is_abandoned()
about: Whether a row of gold.visits ended with items in its cart and no purchase.
*/
(has_cart and not has_purchase and coalesce(cart_items, 1) > 0)
