{{ config(materialized = 'view') }}
with typed as (
  select transaction_id, try_cast(transaction_date as date) as sold_on, customer_id,
    trim(customer_fname) as first_name, trim(customer_lname) as last_name,
    nullif(regexp_extract(customer_email, '^[^@ ]+@[a-zA-Z0-9.-]+[.][a-zA-Z]+', 0), '') as email,
    sales_agent_id as agent_id, branch_id, product_id, trim(product_name) as product_name, product_category as category,
    case when offer_1 = 'True' then 1 when offer_2 = 'True' then 2 when offer_3 = 'True' then 3
      when offer_4 = 'True' then 4 when offer_5 = 'True' then 5 end as offer,
    length(concat_ws('', offer_1, offer_2, offer_3, offer_4, offer_5)) > 4 as has_several_offers,
    case when units not like '%.%' then try_cast(units as bigint) end as quantity,
    try_cast(unit_price as decimal(18, 4)) as unit_price,
    case when is_online = 'yes' then 'online' else 'branch' end as channel, payment_method,
    nullif(split_part(shipping_address, '/', 2), '') as ship_city, nullif(split_part(shipping_address, '/', 3), '') as ship_state,
    nullif(split_part(shipping_address, '/', 4), '') as ship_postal_code, extra, file, position
  from {{ ref('raw_sales') }}
)
select typed.*, case
    when extra is not null then 'too_many_fields'
    when transaction_id is null or sold_on is null or product_id is null then 'missing_value'
    when has_several_offers then 'several_offers'
    when coalesce(quantity, 0) <= 0 then 'bad_units'
    when coalesce(unit_price, -1) < 0 then 'bad_price'
    when typed.branch_id is not null and branches.branch_id is null then 'unknown_branch'
    when typed.agent_id is not null and agents.agent_id is null then 'unknown_agent'
  end as reason
from typed
left join {{ ref('branches') }} as branches on branches.branch_id = typed.branch_id
left join {{ ref('agents') }} as agents on agents.agent_id = typed.agent_id
