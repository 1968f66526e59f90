/*
macro: quintiles(rows, column)
about: >-
  A table with each value of a column, and its score from 1 to 5 by fifths of the rows. Equal values have
  the same score, and null is lowest.
*/
(
  select
    $column as value,
    floor(5 * (sum(count(*)) over (order by $column nulls first) - count(*)) / sum(count(*)) over ()) + 1
      as score
  from $rows
  group by $column
)
