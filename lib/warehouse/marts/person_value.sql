/*
grain: "One row per person with a sale or a return: how recently, how often and for how much they bought."
key: [person_key]
columns:
  person_key text: The person, as in gold.dim_customer.
  person_name text: Their name in one of the sources, or else their id or a short hash; never an address.
  first_order_on date: The local day of their first order.
  last_order_on date: And of their last.
  recency_days integer: Days from then to the as-of day.
  orders bigint: Their orders in all sources.
  reporting_amount money: Their net sales in the workspace's currency, without those that have no rate.
  has_reported_order boolean: >-
    Whether an order of theirs has such an amount, which makes them a customer in reports.
  recency_score integer: 1 to 5, by fifths; 5 is the most recent.
  frequency_score integer: 1 to 5; 5 ordered most often.
  value_score integer: 1 to 5; 5 spent most.
checks:
  - same_totals: [reporting_amount]
    as: gold.customer_orders
*/
-- Customers of any source who share an e-mail address count as one person.
with customers as (
  select
    *,
    nullif(concat_ws(' ', first_name, last_name), '') as full_name
  from gold.dim_customer
),

named as (
  select
    *,
    case when not is_from_address(full_name, email) then full_name end as shown_name
  from customers
),

labelled as (
  select
    *,
    case
      when shown_name is not null then null
      when not is_private_id(customer_id, customer_key, email) then customer_id
    end as shown_id
  from named
),

persons as (
  select
    person_key,
    coalesce(min(shown_name), 'Customer ' || min(shown_id), 'Customer ' || substr(md5(person_key), 1, 8))
      as person_name,
    min(first_order_on) as first_order_on,
    max(last_order_on) as last_order_on,
    sum(orders) as orders,
    sum(reporting_amount) as reporting_amount,
    bool_or(has_reported_order) as has_reported_order
  from labelled
  join gold.customer_orders using (customer_key)
  group by person_key
)

select
  person_key,
  person_name,
  first_order_on,
  last_order_on,
  days_between(last_order_on, $today) as recency_days,
  orders,
  reporting_amount,
  has_reported_order,
  coalesce(recency.score, 1) as recency_score,
  frequency.score as frequency_score,
  coalesce(spending.score, 1) as value_score
from persons
left join quintiles(persons, last_order_on) as recency on recency.value = last_order_on
left join quintiles(persons, orders) as frequency on frequency.value = orders
left join quintiles(persons, reporting_amount) as spending on spending.value = reporting_amount
