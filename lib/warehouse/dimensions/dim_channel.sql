/*
grain: One row per way of selling.
key: [channel_key]
columns:
  channel_key text: Identifies the channel.
  source_system text: all, since the sources share these rows; or unknown.
  channel text: As in gold.fact_sales.
  channel_name text: For display.
*/
select
  channel as channel_key,
  source_system,
  channel,
  channel_name
from (
  values
    ('branch', 'all', 'Branch'),
    ('online', 'all', 'Online'),
    ('b2b', 'all', 'B2B'),
    ('unknown', 'unknown', 'Unknown')
) as channels (channel, source_system, channel_name)
