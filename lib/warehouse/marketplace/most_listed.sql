/*
macro: most_listed(column)
about: >-
  A table with each item's most frequent value in a column of the sellers' catalog. Of equally frequent
  values it takes the first in the alphabet.
*/
(
  select
    item_id,
    $column
  from (
    select
      item_id,
      $column,
      row_number() over (partition by item_id order by count(*) desc, lower($column), $column) as place
    from silver.marketplace_seller_catalog
    group by item_id, $column
  ) as ranked
  where place = 1
)
