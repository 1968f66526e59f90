/** The demo shop's help desk, which its customers write to under the addresses that they shop with. */
import type { DemoPart } from "../demo/mod.ts";

const AGENTS = `
  select
    agent_id,
    given_name('support', agent_id) as first_name,
    family_name('support', agent_id) as last_name,
    if(agent_id <= 4, 'Customer Service', 'Returns') as department,
    1 + agent_id % 2 as tier,
    true as is_active
  from range(1, 7) as agents(agent_id)`;

const CUSTOMERS = `
  select
    5000 + person as customer_id,
    email,
    first_name,
    last_name,
    city,
    'United States' as country
  from people
  where person in (select person from freshdesk_tickets)
  order by customer_id`;

/** The longer a ticket takes, the lower its rating. */
const TICKETS = `
  select
    n + 1 as ticket_id,
    5000 + person as customer_id,
    agent_id,
    if(is_open, 'Open', 'Resolved') as status,
    priority,
    pick('ticket type', n, ['Question', 'Question', 'Delivery', 'Return', 'Damage']) as type,
    pick('ticket source', n, ['Email', 'Email', 'Chat', 'Phone']) as source,
    happened_at as created_at,
    if(is_open, null, happened_at + to_minutes(resolution_minutes)) as resolved_at,
    response_minutes as response_time_minutes,
    case when not is_open and chance('ticket rated', n) >= 0.4
      then 5 - least(3, resolution_minutes // 900) - roll('ticket mood', n, 2)
    end as satisfaction_rating
  from freshdesk_tickets
  order by ticket_id`;

export const freshdeskDemo: DemoPart = async (shop) => {
  const tickets = shop.occurrences("ticket", 500, 1);
  await shop.run(`
    create table freshdesk_tickets as
    select
      *,
      1 + roll('ticket agent', n, 6) as agent_id,
      pick('ticket priority', n, ['Low', 'Medium', 'Medium', 'High', 'Urgent']) as priority,
      (5 + agent_id * 4 + pow(chance('ticket wait', n), 3) * 300)::int as response_minutes,
      (response_minutes + pow(chance('ticket work', n), 2) * if(priority in ('High', 'Urgent'), 600, 3000))::int
        as resolution_minutes,
      chance('ticket open', n) < if(happened_at > demo_end() - interval 21 day, 0.6, 0.02)
        or happened_at + to_minutes(resolution_minutes) > demo_end() as is_open
    from (${tickets})`);
  if (shop.options.hour === 0) await shop.writeTable("freshdesk", "agents", AGENTS);
  await shop.writeTable("freshdesk", "customers", CUSTOMERS);
  await shop.writeTable("freshdesk", "tickets", TICKETS);
};
