select distinct date_key, sold_on as day, year(sold_on) as year, month(sold_on) as month from {{ ref('fact_sales') }}
