import { sql } from "../../engine/sql.ts";
import { flag, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { agents, tickets } from "../../sources/freshdesk/tables.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

export const dimSupportAgent = model({
  name: "gold.dim_support_agent",
  grain: "One row per support agent who is listed or has a ticket.",
  key: ["support_agent_key"],
  columns: {
    support_agent_key: text("Identifies the agent."),
    source_system: text("The source that knows them."),
    agent_id: text("Their id there."),
    agent_name: text("Their name."),
    department: text("Their department."),
    tier: text("Their support level, if delivered."),
    is_active: flag("Whether they still work there."),
  },
  query: sql`
    select key_of('freshdesk', agent_id) as support_agent_key, 'freshdesk' as source_system, agent_id,
      nullif(concat_ws(' ', first_name, last_name), '') as agent_name, department, tier, is_active
    from ${agents} as agents
    full join (select distinct agent_id from ${tickets} as tickets where agent_id is not null) as assigned using (agent_id)
    union all select ${UNKNOWN}, ${UNKNOWN}, null, 'Unassigned', null, null, null`,
});
