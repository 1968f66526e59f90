/*
name: staging.freshdesk_days
grain: One row for the day on which each ticket was opened, and one for the day on which it was resolved.
into: staging.days
*/
select local_day(created_at) as day from silver.freshdesk_tickets
union all
select local_day(resolved_at) as day from silver.freshdesk_tickets
