/*
macro: converted(amount, rate, is_inverse)
about: An amount of money in the workspace's currency, by a row of gold.fx_rates. It is exact to four places.
*/
case
  when $is_inverse
    then cast(divide(times($amount, 100), cast($rate as decimal(28, 10)) * 100, 4) as decimal(18, 4))
  else cast(round(times($amount, $rate), 4) as decimal(18, 4))
end
