-- One row per offer, currency and channel, with how often the offer was redeemed.
with offers as (
  select
    'Offer ' || offer as name,
    'Offer ' || offer as offer,
    branch_lines as "Branch",
    online_lines as "Online"
  from gold.offer_sales
  where offer_sales.offer is not null
)

unpivot offers
on "Branch", "Online"
into name channel value redeemed
order by name, offer, channel, redeemed
