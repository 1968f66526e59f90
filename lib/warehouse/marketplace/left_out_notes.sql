/*
name: staging.marketplace_notes
grain: One note per reason for which items are left out of the recommendations.
into: staging.notes
*/
select
  'Marketplace items left out of recommendations for ' || replace(left_out, '_', ' ') || ': ' || count(*)
    as note
from gold.marketplace_items
where left_out is not null
group by left_out
