select branch_id, max_by(location, file) as location, max_by(class, file) as class,
  try_cast(max_by(establish_date, file) as date) as establish_date
from {{ ref('raw_branches') }} group by branch_id
