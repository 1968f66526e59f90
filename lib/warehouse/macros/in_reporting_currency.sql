/*
macro: in_reporting_currency(amount)
about: An amount of a row of with_rates in the workspace's currency; null where no rate is known.
*/
case when currency = $currency then $amount else converted($amount, rate, is_inverse) end
