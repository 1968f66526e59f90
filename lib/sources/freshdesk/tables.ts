import { type Sql, sql } from "../../engine/sql.ts";
import { integer, text, timestamp } from "../../lake/columns.ts";
import { id } from "../../model/contract/spec.ts";
import { customersTable } from "../systems/people.ts";
import { IS_ACTIVE, systemTable } from "../systems/system.ts";

export const customers = customersTable("freshdesk");

export const agents = systemTable("freshdesk", "agents", {
  id: "agent_id",
  inputs: {
    email: text("Their e-mail address."),
    first_name: text("Their first name.", { required: "header" }),
    last_name: text("Their last name."),
    department: text("Their department."),
    tier: text("Their support level.", { headers: ["support_tier", "level"] }),
    is_active: IS_ACTIVE,
  },
});

const minutesUntil = (time: Sql): Sql =>
  sql`case when ${time} >= created_at then floor(seconds_between(created_at, ${time}) / 60) end`;

const untilFirstResponse = minutesUntil(sql`first_response_at`);
const untilResolved = minutesUntil(sql`resolved_at`);
const untilClosed = minutesUntil(sql`closed_at`);

export const tickets = systemTable("freshdesk", "tickets", {
  id: "ticket_id",
  inputs: {
    ticket_number: id("The number that people know it by."),
    customer_id: id("Who asked."),
    agent_id: id("Who answers."),
    subject: text("Its subject."),
    description: text("Its text."),
    status: text("As delivered.", { required: "header" }),
    priority: text("As delivered."),
    category: text("Its type, such as Incident.", {
      vagueHeaders: ["type", "after type", "payload after type"],
    }),
    channel: text("How it came in, such as Email.", {
      headers: ["after source", "payload after source"],
      vagueHeaders: ["source"],
    }),
    product_name: text("What it is about."),
    first_response_at: timestamp("When it was first answered, in UTC."),
    resolved_at: timestamp("When it was resolved, or else closed, in UTC."),
    closed_at: timestamp("When it was closed, in UTC."),
    first_response_minutes: integer("As delivered, or else from its times.", {
      headers: ["response_time_minutes"],
    }),
    resolution_minutes: integer("As delivered, or else from its times.", {
      headers: ["resolution_time_minutes"],
    }),
    satisfaction_rating: integer("The customer's rating."),
  },
  tidy: {
    resolved_at: sql`coalesce(resolved_at, closed_at)`,
    first_response_minutes: sql`coalesce(first_response_minutes, ${untilFirstResponse})`,
    resolution_minutes: sql`coalesce(resolution_minutes, ${untilResolved}, ${untilClosed})`,
  },
});
