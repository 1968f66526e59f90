/*
macro: sales_measures()
about: >-
  What every mart of sales has: lines, units and revenue, for all channels and for each. Channels are columns
  and not rows, so that summing a column can never count a sale twice. Its rows need a channel, lines, units
  and revenue. Where many sales share a key, adding them up by channel first is three times as fast.
columns:
  lines bigint: Order lines, in all channels.
  units bigint: Units sold less units returned, in all channels.
  revenue money: Net sales, in all channels.
  branch_lines bigint: Order lines, in the channel branch.
  branch_units bigint: Units sold less units returned, in the channel branch.
  branch_revenue money: Net sales, in the channel branch.
  online_lines bigint: Order lines, in the channel online.
  online_units bigint: Units sold less units returned, in the channel online.
  online_revenue money: Net sales, in the channel online.
  b2b_lines bigint: Order lines, in the channel b2b.
  b2b_units bigint: Units sold less units returned, in the channel b2b.
  b2b_revenue money: Net sales, in the channel b2b.
*/
sum(lines) as lines,
sum(units) as units,
sum(revenue) as revenue,
sum(case when channel = 'branch' then lines else 0 end) as branch_lines,
sum(case when channel = 'branch' then units else 0 end) as branch_units,
sum(case when channel = 'branch' then revenue else 0 end) as branch_revenue,
sum(case when channel = 'online' then lines else 0 end) as online_lines,
sum(case when channel = 'online' then units else 0 end) as online_units,
sum(case when channel = 'online' then revenue else 0 end) as online_revenue,
sum(case when channel = 'b2b' then lines else 0 end) as b2b_lines,
sum(case when channel = 'b2b' then units else 0 end) as b2b_units,
sum(case when channel = 'b2b' then revenue else 0 end) as b2b_revenue
