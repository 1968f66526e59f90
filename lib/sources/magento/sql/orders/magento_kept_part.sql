/*
macro: magento_kept_part(amount)
about: The share of an ordered item's amount that falls on the units that were not cancelled, in whole cents.
*/
case
  when qty_kept = qty_ordered then $amount
  else prorate($amount, qty_kept, qty_ordered, 2)
end
