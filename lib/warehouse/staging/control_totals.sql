/*
name: staging.control_totals
grain: One row per line in silver, read without the joins of staging.sales, for gold to be reconciled with.
columns:
  source_system text: The source or feed.
  currency text: The currency of the amount.
  is_sale boolean: False for a line that gold leaves out, such as one of a cancelled order.
  quantity bigint: Its units.
  net_amount money: Its share of net sales.
*/
