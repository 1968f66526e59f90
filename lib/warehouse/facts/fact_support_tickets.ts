import { sql } from "../../engine/sql.ts";
import { flag, integer, text, timestamp } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { tickets } from "../../sources/freshdesk/tables.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { localTime } from "../all_sales.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { dimDate, UNKNOWN_DATE } from "../dimensions/dim_date.ts";
import { dimSupportAgent } from "../dimensions/dim_support_agent.ts";
import { dimTime, timeKey, UNKNOWN_TIME } from "../dimensions/dim_time.ts";

const [created, resolved] = [localTime(sql`created_at`), localTime(sql`resolved_at`)];

export const factSupportTickets = model({
  name: "gold.fact_support_tickets",
  grain: "One row per support ticket. A measure that is not known is null.",
  key: ["ticket_id"],
  columns: {
    ticket_id: text("Its id in the help desk."),
    ticket_number: text("The number that people know it by."),
    customer_key: text("Who asked.", { references: dimCustomer }),
    support_agent_key: text("Who answers.", { references: dimSupportAgent }),
    created_date_key: integer("The day on which it was opened.", { references: dimDate }),
    resolved_date_key: integer("The day on which it was resolved; 19000101 while it is not.", {
      references: dimDate,
    }),
    time_key: integer("The time at which it was opened.", { references: dimTime }),
    created_at: timestamp("When it was opened, in UTC."),
    resolved_at: timestamp("When it was resolved or closed, in UTC."),
    channel: text("How it came in."),
    priority: text("As delivered."),
    status: text("As delivered."),
    is_open: flag("Whether its status is neither resolved nor closed."),
    category: text("Its type."),
    first_response_minutes: integer("Minutes until the first answer."),
    resolution_minutes: integer("Minutes until it was resolved."),
    satisfaction_rating: integer("The customer's rating."),
  },
  checks: [sameTotals(["first_response_minutes", "resolution_minutes"], tickets)],
  query: sql`
    select *, coalesce(key_of('freshdesk', customer_id), ${UNKNOWN}) as customer_key,
      coalesce(key_of('freshdesk', agent_id), ${UNKNOWN}) as support_agent_key,
      coalesce(date_key_of(${created}), ${UNKNOWN_DATE}) as created_date_key,
      coalesce(date_key_of(${resolved}), ${UNKNOWN_DATE}) as resolved_date_key,
      coalesce(${timeKey(created)}, ${UNKNOWN_TIME}) as time_key,
      coalesce(lower(status) not in ('resolved', 'closed'), resolved_at is null) as is_open
    from ${tickets} as tickets`,
});
