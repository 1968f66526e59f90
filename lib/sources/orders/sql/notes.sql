/*
name: staging.orders_notes
grain: One note per feed with lines whose sign contradicts the currency that the file or a setting names.
into: staging.notes
*/
select
  'In ' || source_system || ', ' || count(*) || ' of the lines show another currency''s sign than they are '
    || 'counted in. See the setting orders.currency.' as note
from silver.order_lines
where contains(_warnings, 'currency_sign_differs')
group by source_system
