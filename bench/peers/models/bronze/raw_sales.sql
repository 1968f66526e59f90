{{ config(materialized = 'view') }}
select *, rowid as position from {{ ref('landed_sales') }}
