/** Where the rows that are not in silver are accounted for. All contracts share these two tables. */
import { Scan, type Sql, sql } from "../../engine/sql.ts";
import { filesWith } from "../../lake/bounds.ts";
import { bigint, flag, integer, text, timestamp } from "../../lake/columns.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { ContractSpec } from "./spec.ts";

const rowOfFile = {
  source: text("The source that delivered the row."),
  dataset: text("Its dataset."),
  batch: integer("Its delivery's place in the dataset."),
  line: bigint("The line of the file on which it starts."),
};

export const setAside: TableSpec = {
  name: "audit.set_aside",
  columns: {
    ...rowOfFile,
    fate: text(
      "Why it is not in silver: duplicate, superseded, quarantined, or deleting for a delete that is in force.",
    ),
    is_waiting: flag("Whether new master data, or a later as-of time, may change its fate."),
  },
};

export const quarantined: TableSpec = {
  name: "audit.quarantine",
  columns: {
    ...rowOfFile,
    file: text("The file, below the landing folder."),
    payload: text("JSON: the values as delivered, by header."),
    reasons: text("Every rule that it breaks, separated by commas."),
    quarantined_at: timestamp("When it was first held back."),
    attempts: integer("How often it has been tried: once, and again whenever what it waits for changed."),
    status: text(
      "waiting: it loads by itself when what it refers to arrives. rejected: it needs a correction.",
    ),
    row_id: text("Names the row in a corrected file."),
  },
};

/** Picks the files of an audit table that can hold rows of the contract. */
export const filesOf = ({ dataset }: ContractSpec): Scan["pick"] => (table) =>
  filesWith(table, "dataset", [dataset]);

/** The contract's rows in an audit table, with `_batch` and `_line` as in bronze. */
export function auditRows(table: TableSpec, spec: ContractSpec): Sql {
  const audited = new Scan(table, filesOf(spec));
  return sql`(
    select *, batch as _batch, line as _line
    from ${audited} as audited
    where source = ${spec.source} and dataset = ${spec.dataset}
  )`;
}
