/*
grain: >-
  One row for each of the 100 persons with the most revenue across all sources, and how support served them.
key: [person_key]
columns:
  person_key text: The person.
  person_name text: Their name.
  revenue_rank integer: 1 for the most revenue.
  reporting_amount money: Their net sales in the workspace's currency.
  like ticket_measures: all
*/
with top_persons as (
  select *
  from gold.person_value
  where reporting_amount is not null
  order by reporting_amount desc, person_key
  limit 100
),

person_tickets as (
  select
    customers.person_key,
    tickets.*
  from gold.fact_support_tickets as tickets
  join gold.dim_customer as customers using (customer_key)
)

select
  person_key,
  person_name,
  row_number() over (order by reporting_amount desc, person_key) as revenue_rank,
  reporting_amount,
  ticket_measures()
from top_persons
left join person_tickets using (person_key)
group by person_key, person_name, reporting_amount
