import { date, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id } from "../../model/contract/spec.ts";

export const agents = contract({
  source: "retail",
  dataset: "sales_agents",
  files: /agent/i,
  name: "silver.retail_sales_agents",
  grain: "One row per sales agent, as last delivered.",
  key: ["agent_id"],
  inputs: {
    agent_id: id("The agent's number.", { required: true, headers: ["sales_person_id", "sales_agent_id"] }),
    agent_name: text("Their name.", { required: "header", headers: ["name", "sales_agent_name"] }),
    hire_date: date("When they were hired.", { lenient: true }),
  },
});
