import { sql } from "../../engine/sql.ts";
import { bigint, float, integer, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { dimSupportAgent } from "../dimensions/dim_support_agent.ts";
import { factSupportTickets } from "../facts/fact_support_tickets.ts";
import { personValue } from "./person_value.ts";

const TOP_CUSTOMERS = 100;

const MEASURES = {
  tickets: bigint("Their tickets."),
  open_tickets: bigint("Those still open."),
  mean_first_response_minutes: float("Over the tickets that have one."),
  mean_resolution_minutes: float("Over the resolved ones."),
  mean_satisfaction: float("Over the rated ones."),
};

const measures = sql`count(ticket_id) as tickets, count(ticket_id) filter (where is_open) as open_tickets,
  avg(first_response_minutes) as mean_first_response_minutes, avg(resolution_minutes) as mean_resolution_minutes,
  avg(satisfaction_rating) as mean_satisfaction`;

export const agentWorkload = model({
  name: "gold.agent_workload",
  grain: "One row per support agent with a ticket.",
  key: ["support_agent_key"],
  columns: {
    support_agent_key: text("The agent."),
    agent_name: text("Their name."),
    department: text("Their department."),
    ...MEASURES,
  },
  checks: [sameTotals(["tickets"], sql`(select 1 as tickets from ${factSupportTickets} as tickets)`)],
  query: sql`
    select support_agent_key, agent_name, department, ${measures}
    from ${factSupportTickets} as tickets join ${dimSupportAgent} as agents using (support_agent_key) group by 1, 2, 3`,
});

export const topCustomerSupport = model({
  name: "gold.top_customer_support",
  grain:
    `One row for each of the ${TOP_CUSTOMERS} persons with the most revenue across all sources, and how support served them.`,
  key: ["person_key"],
  columns: {
    person_key: text("The person."),
    person_name: text("Their name."),
    revenue_rank: integer("1 for the most revenue."),
    reporting_amount: money("Their net sales in the workspace's currency."),
    ...MEASURES,
  },
  query: sql`
    with best as (
      select * from ${personValue} as persons where reporting_amount is not null order by reporting_amount desc, person_key limit ${TOP_CUSTOMERS}
    ),
    asked as (select person_key, tickets.* from ${factSupportTickets} as tickets join ${dimCustomer} as customers using (customer_key))
    select person_key, person_name, reporting_amount, row_number() over (order by reporting_amount desc, person_key) as revenue_rank, ${measures}
    from best left join asked using (person_key) group by 1, 2, 3`,
});
