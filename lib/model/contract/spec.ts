import { type Context, isIn, name, names, type Part, type Sql, sql } from "../../engine/sql.ts";
import type { Dataset, InputColumn } from "../../ingest/dataset.ts";
import { text } from "../../lake/columns.ts";
import type { Column, Partition, TableSpec } from "../../lake/table.ts";
import type { Grouping } from "./grouping.ts";
import type { RuleBlocks } from "./own_rules/settings.ts";
import type { Check } from "../node.ts";

export interface ContractColumn extends InputColumn {
  /** Used by rules and derived columns, and left out of silver. */
  hidden?: boolean;
  /** An unreadable value becomes null with a warning, where otherwise the row is quarantined. */
  lenient?: boolean;
}

export interface DerivedColumn extends Column {
  /** It reads no table. A result that does not fit the type becomes null. */
  as: Part;
  hidden?: boolean;
}

export interface Rule {
  /** `wait` quarantines too, but only until the tables that the rule reads, or the as-of time, let the row in. */
  action: "warn" | "quarantine" | "wait";
  /** True for a row that breaks the rule. Only a `wait` rule may read a table or the as-of time. */
  broken: Part;
  /** The column that a `wait` rule looks a value up in, if that is all it does. */
  lookup?: { table: TableSpec; column: string };
}

/** A row whose input `from` is another row's `to` takes inputs from it, in any file of its feed and group. */
export interface Link {
  from: string;
  to: string;
  /** Only a row that has the first of these gives them. */
  gives: readonly string[];
  /** Of several such rows, the one with the latest time in this input counts. */
  latest: string;
}

/** Describes one dataset: its files, its columns, its key and its rules. */
export interface ContractSpec extends Dataset {
  /** The silver table. */
  name: string;
  grain: string;
  key: readonly string[];
  inputs: Record<string, ContractColumn>;
  /**
   * Whether a file has only a few of the inputs. The SQL then has null in place of the others' names, so no derived
   * column or rule may use such a name for anything else, read a table or look across rows. They can use
   * `_has_plain_numbers`, which is true only where no number of a well-formed row has anything beside its digits.
   */
  isSparse?: boolean;
  /**
   * Computed in steps, each over the columns before it; one with an earlier column's name replaces that. They can
   * also use `_feed`, `_variant`, and `_text_<input>`, the text that an input was read from.
   */
  derived?: readonly Record<string, DerivedColumn>[];
  /**
   * The part of the key that ties rows together, when derived columns look across rows with `inFile`. Such
   * rows are always read again together.
   */
  group?: readonly string[];
  /** For rows that only mean something together with the others of their `group`, also from other files. */
  grouping?: Grouping;
  /** Rules over the rows that the grouping has completed, as silver would have them. */
  completedRules?: Record<string, Rule>;
  /** They are followed before any column is derived. */
  links?: readonly Link[];
  /** Its files may be change records, and a later row of a key wins by the source's own order. It needs `updated_at`. */
  changes?: {
    /** Whether each file is the whole table, so that a key that the last one lacks is deleted. */
    isSnapshot(context: Context): boolean;
    /** Its key holds a day, so deletes are rows too, and derived columns can use `_delivered_on`. */
    isHistory?: boolean;
  };
  /** Besides those of the columns: `missing_<column>` and `<column>_unreadable`. */
  rules?: Record<string, Rule>;
  /** The rules that the settings add, where they do not stand in the usual place. */
  ownRules?(): RuleBlocks;
  /** Where only the latest file counts: the other batches, which are not read, each with the fate of all its rows. */
  unread?: ReadonlyMap<number, "duplicate" | "superseded">;
  /** The zone of its times without an offset, where that is not the workspace's. */
  timezone?: string;
  checks?: readonly Check[];
  partition?: Partition;
}

export const warn = (broken: Part): Rule => ({ action: "warn", broken });
export const quarantine = (broken: Part): Rule => ({ action: "quarantine", broken });
export const wait = (broken: Part): Rule => ({ action: "wait", broken });

/** A derived column that only later steps and rules use. */
export const working = (column: DerivedColumn): DerivedColumn => ({ ...column, hidden: true });

/** An identifier. It is text, so `007` stays `007`. */
export const id = (description: string, extra: Partial<ContractColumn> = {}): ContractColumn =>
  text(description, { ...extra, isId: true });

/** A row waits while its `column` has a value that `table` lacks in `key`, which has the same name unless given. */
export function waitFor(column: string, table: TableSpec, key: string = column): Rule {
  const value = name(column);
  const knownValue = name(key);
  const isKnown = isIn(value, sql`select ${knownValue} from ${table} as known`);
  return { ...wait(sql`(${value} is not null and not ${isKnown})`), lookup: { table, column: key } };
}

/** A window's partition: the rows of one file that share `columns`. A correction stands where its original did. */
export function inFile(...columns: string[]): Sql {
  const shared = names(columns);
  return sql`partition by _origin, _replaced, ${shared}`;
}

/** Which occurrence of `columns` a row is in its file, from 1. */
export function occurrence(...columns: string[]): Sql {
  const partition = inFile(...columns);
  return sql`row_number() over (${partition} order by _origin_line, _batch, _line)`;
}
