/*
name: silver.personal_id_scopes
grain: One row per source, or feed of orders, that knows some person by their mailbox or their phone number.
key: [scope]
columns:
  like staging.personal_ids: [scope]
update:
  method: if_different
  follows: [staging.personal_ids]
*/
select distinct scope
from staging.personal_ids
