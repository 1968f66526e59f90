import { type Sql, sql } from "../../engine/sql.ts";
import { deliveries } from "../../ingest/deliveries.ts";
import { flag, text, timestamp } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { allSales } from "../all_sales.ts";

/** Over a source's sale. */
export const auditKey: Sql = sql`delivery || case when is_valid then ':valid' else ':warned' end ||
  case when is_email_valid then ':email' when not is_email_valid then ':bad_email' else '' end`;

export const dimAudit = model({
  name: "gold.dim_audit",
  grain: "One row per delivered file and verdict on its sales.",
  key: ["audit_key"],
  columns: {
    audit_key: text("Identifies the file and the verdict."),
    source_system: text("The source that delivered the file."),
    file: text("The file, below the landing folder."),
    run_id: text("The run that loaded it."),
    loaded_at: timestamp("When that was."),
    loaded_by: text("The user who started that run."),
    is_transaction_valid: flag("Whether the sale loaded without a warning, its e-mail address aside."),
    is_email_valid: flag("Whether its e-mail address is well formed; null if it has none."),
  },
  query: sql`
    with verdicts as (select distinct delivery, is_valid, is_email_valid from ${allSales} as sales)
    select ${auditKey} as audit_key, source as source_system, file, run_id, loaded_at, loaded_by,
      is_valid as is_transaction_valid, is_email_valid
    from verdicts join ${deliveries} as deliveries using (delivery)
    union all select ${UNKNOWN}, ${UNKNOWN}, null, null, null, null, null, null`,
});
