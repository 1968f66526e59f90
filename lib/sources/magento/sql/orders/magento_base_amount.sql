/*
macro: magento_base_amount(amount)
about: An amount of a placed order at the order's own rate, if the shop keeps its books in our currency.
*/
-- The two subtotals give the rate more exactly than base_to_order_rate, which has four decimal places.
case
  when base_currency = $currency and currency <> $currency then prorate($amount, base_subtotal, subtotal, 4)
end
