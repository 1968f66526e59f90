import type { Sql } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { ContractState, Plan } from "./plan.ts";
import type { ContractSpec } from "./spec.ts";
import type { Input } from "./typed_rows.ts";

/** One contract's work in one run. Each step that carries out the plan is given this. */
export interface Refinement {
  spec: ContractSpec;
  silver: TableSpec;
  input: Input;
  plan: Plan;
  /** What the last run stored. */
  saved?: ContractState;
}

/** The fates that a run has decided. */
export interface Decision {
  /** The judged rows. */
  rows: Sql;
  fates: Sql;
  /** The rows for silver, where they are not simply the loaded ones of `rows`. */
  completed?: Sql;
  /** The batches among them whose rows had a fate before. */
  revisited: readonly number[];
}
