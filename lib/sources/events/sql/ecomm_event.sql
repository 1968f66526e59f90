/*
name: silver.ecomm_event
grain: One row per field of an event. An event without fields keeps one row.
key: [event_id, field_place]
partition: { column: event_time, by: day }
columns:
  event_id text: A hash of all that the event says, since it has no id of its own.
  like silver.events: [event_type, event_time, user_id, session_id, country, language]
  field_place integer: The field's place in the event, from 1.
  field_key text: Its key.
  field_value text: Its value, as text.
update:
  method: by_row
  follows: [silver.events]
*/
with numbered as (
  select
    *,
    each_number(0, greatest(field_count, 1)) as field_index
  from silver.events
),

entries as (
  select
    event_id,
    event_type,
    event_time,
    user_id,
    session_id,
    country,
    language,
    field_index + 1 as field_place,
    pair_part(fields, field_index, 'key') as field_key,
    pair_part(fields, field_index, 'value') as field_value
  from numbered
),

-- With only categorized tables, this one keeps just what the limits leave without a column.
kept_elsewhere as (
  select * from silver.event_columns where $events.tables = 'categorized'
)

select entries.*
from entries
left join kept_elsewhere
  on kept_elsewhere.event_type = entries.event_type
  and kept_elsewhere.field_key is not distinct from entries.field_key
where kept_elsewhere.event_type is null
