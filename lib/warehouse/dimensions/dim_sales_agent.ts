import { sql } from "../../engine/sql.ts";
import { date, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { agents } from "../../sources/retail/agents.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

export const dimSalesAgent = model({
  name: "gold.dim_sales_agent",
  grain: "One row per sales agent. Sales without an agent have the unknown one.",
  key: ["agent_key"],
  columns: {
    agent_key: text("Identifies the agent."),
    source_system: text("The source that knows them."),
    agent_id: text("Their number there."),
    agent_name: text("Their name."),
    hire_date: date("When they were hired."),
  },
  query: sql`
    select key_of('retail', agent_id) as agent_key, 'retail' as source_system, agent_id, agent_name, hire_date
    from ${agents} as agents
    union all select ${UNKNOWN}, ${UNKNOWN}, null, 'Unknown', null`,
});
