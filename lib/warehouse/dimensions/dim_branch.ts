import { sql } from "../../engine/sql.ts";
import { date, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { branches } from "../../sources/retail/branches.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

export const dimBranch = model({
  name: "gold.dim_branch",
  grain: "One row per branch. Sales outside a branch have the unknown one.",
  key: ["branch_key"],
  columns: {
    branch_key: text("Identifies the branch."),
    source_system: text("The source that knows it."),
    branch_id: text("Its number there."),
    location: text("Its city."),
    establish_date: date("When it opened."),
    class: text("Its class."),
  },
  query: sql`
    select key_of('retail', branch_id) as branch_key, 'retail' as source_system, branch_id, location, establish_date, class
    from ${branches} as branches
    union all select ${UNKNOWN}, ${UNKNOWN}, null, 'Unknown', null, null`,
});
