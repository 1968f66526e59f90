/*
name: staging.orders_notes
grain: One note per feed and kind of warning that bears on its money.
into: staging.notes
*/
select 'In ' || source_system || ', ' || count(*) || ' of the lines ' || words as note
from silver.order_lines
join (
  values
    (
      'currency_sign_differs',
      'show another currency''s sign than they are counted in. See the setting orders.currency.'
    ),
    ('total_differs', 'have a total that is not quantity × price less discount. The price counts.')
) as warnings (warning, words) on contains(_warnings, warning)
where _warnings is not null
group by source_system, words
