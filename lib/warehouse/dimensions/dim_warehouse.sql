/*
grain: One row per warehouse that is listed or holds stock.
key: [warehouse_key]
columns:
  warehouse_key text: Identifies the warehouse.
  source_system text: The source that knows it.
  warehouse_id text: Its id there.
  warehouse_name text: Its name.
  location text: Its address.
  is_active boolean: Whether it is in use.
*/
with stocked as (
  select distinct warehouse_id
  from silver.odoo_stock_reports
  where warehouse_id is not null
)

select
  key_of('odoo', warehouse_id) as warehouse_key,
  'odoo' as source_system,
  warehouse_id,
  warehouse_name,
  location,
  is_active
from silver.odoo_warehouse
full join stocked using (warehouse_id)
union all
values ('unknown', 'unknown', null, 'Unknown', null, null)
