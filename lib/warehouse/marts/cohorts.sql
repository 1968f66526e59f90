/*
grain: >-
  One row per month of first orders, and later month in which any of those persons bought or returned goods.
key: [cohort_month, months_since]
columns:
  cohort_month date: The first day of the month of their first order.
  months_since integer: 0 for that month, 1 for the next, and so on.
  cohort_size bigint: The persons who first ordered in that month.
  active_persons bigint: Those who ordered in the later one.
  retention double: Their share, from 0 to 1.
  lines bigint: The cohort's order lines in it, returns included.
  reporting_amount money: Their net sales in the workspace's currency, without those that have no rate.
update:
  method: running_totals
  step: totals
  follows: [gold.customer_orders, gold.fact_sales]
  groups: { table: gold.dim_customer, member: customer_key, group: person_key }
*/
-- Persons are told apart by a 64-bit hash: among a million, two share one in 1 of 30 million cases.
-- That needs the md5, since keys that look alike share a quick hash far more often.
with persons as (
  select
    customer_key,
    quick_hash(md5(person_key)) as person
  from gold.dim_customer
),

members as (
  select
    customer_key,
    person,
    cast(date_trunc('month', min(first_order_on) over (partition by person)) as date) as cohort_month
  from persons
  join gold.customer_orders using (customer_key)
),

member_sales as (
  select
    person,
    cohort_month,
    quantity,
    reporting_amount,
    cast(date_trunc('month', local_day(sold_at)) as date) as sale_month
  from gold.fact_sales
  join members using (customer_key)
  where not is_date_error
),

totals as (
  select
    cohort_month,
    (year(sale_month) - year(cohort_month)) * 12 + month(sale_month) - month(cohort_month) as months_since,
    count(*) as lines,
    count(distinct person) filter (where quantity > 0) as active_persons,
    coalesce(sum(reporting_amount), 0) as reporting_amount
  from member_sales
  where sale_month >= cohort_month
  group by cohort_month, sale_month
),

sized as (
  select
    *,
    max(active_persons) over (partition by cohort_month) as cohort_size
  from totals
)

select
  cohort_month,
  months_since,
  cohort_size,
  active_persons,
  active_persons / cohort_size as retention,
  lines,
  reporting_amount
from sized
