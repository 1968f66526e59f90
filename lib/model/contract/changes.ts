/** Lets a table's files be plain rows, or change records from Airbyte or Debezium, in any mix and any order. */
import { name, type Sql, sql } from "../../engine/sql.ts";
import { flag, text, timestamp } from "../../lake/columns.ts";
import { type ContractColumn, type ContractSpec, type DerivedColumn, quarantine, type Rule } from "./spec.ts";

/** Debezium's fields, which the JSON reader flattens, with and without its schema envelope. */
const enveloped = (...headers: string[]): string[] =>
  headers.flatMap((header) => [header, `payload ${header}`]);
const hidden = (description: string, headers: string[]): ContractColumn =>
  text(description, { hidden: true, headers });

export const CHANGE_OP = "change_op";

const CHANGE_INPUTS: Record<string, ContractColumn> = {
  [CHANGE_OP]: hidden("Debezium: c, r, u or d.", enveloped("op")),
  change_deleted: hidden("Airbyte: when the row was deleted.", ["_ab_cdc_deleted_at"]),
  change_time: timestamp("When the source changed the row.", {
    hidden: true,
    headers: ["_ab_cdc_updated_at", ...enveloped("source ts_ms")],
  }),
  change_log: hidden("MySQL: the log file.", ["_ab_cdc_log_file", ...enveloped("source file")]),
  change_position: hidden("The position in the source's log.", [
    "_ab_cdc_lsn",
    "_ab_cdc_log_pos",
    ...enveloped("source lsn", "source pos"),
  ]),
  change_row: hidden("MySQL: the row at that position.", enveloped("source row")),
};

/** The position in the source's log as text that sorts: from a number, or from Postgres's 16/B374D848. */
const SORTABLE_POSITION = sql`
  coalesce(change_log, '')
  || case
    when matches(change_position, '^\d+(\.0+)?$')
      then lpad(split_part(change_position, '.', 1), 24, '0')
    when matches(change_position, '^[\d.]+[eE]\+?\d\d?$')
      then lpad(split_part(without_exponent(change_position), '.', 1), 24, '0')
    when matches(change_position, '^[0-9A-F]+/[0-9A-F]+$')
      then lpad(split_part(change_position, '/', 1) || lpad(split_part(change_position, '/', 2), 8, '0'), 24, '0')
  end
  || lpad(coalesce(change_row, ''), 24, '0')`;

const IS_DELETED = sql`coalesce(change_op = 'd', false) or lower(coalesce(change_deleted, 'null')) <> 'null'`;

/** The input that holds a key column of a row that Debezium deleted. */
const beforeOf = (key: string): string => `change_before_${key}`;

/** The contract with the columns that change records add. A delete needs only its key. */
export function withChanges(spec: ContractSpec): ContractSpec {
  if (!spec.changes) return spec;
  const keys = spec.key.filter((column) => column in spec.inputs);
  return {
    ...spec,
    inputs: inputsWithChanges(spec, keys),
    needsOneOf: keys.map((key) => [key, beforeOf(key)]),
    partialWith: [CHANGE_OP, "change_deleted"],
    derived: [changeColumns(spec, keys), ...spec.derived ?? []],
    rules: {
      ...spec.rules,
      change_op_unreadable: quarantine(sql`change_op not in ('c', 'r', 'u', 'd')`),
      change_position_unreadable: quarantine(sql`change_position is not null and change_order is null`),
    },
  };
}

function inputsWithChanges(spec: ContractSpec, keys: readonly string[]): Record<string, ContractColumn> {
  const headersOf = (input: string, side: "before" | "after"): string[] =>
    enveloped(...[input, ...spec.inputs[input].headers ?? []].map((header) => `${side} ${header}`));
  const inputs: Record<string, ContractColumn> = {};
  for (const [input, column] of Object.entries(spec.inputs)) {
    inputs[input] = { ...column, headers: [...column.headers ?? [], ...headersOf(input, "after")] };
  }
  for (const key of keys) {
    const column = hidden("Debezium: a deleted row's key.", headersOf(key, "before"));
    inputs[beforeOf(key)] = { ...column, isId: true };
  }
  return { ...inputs, ...CHANGE_INPUTS };
}

function changeColumns(spec: ContractSpec, keys: readonly string[]): Record<string, DerivedColumn> {
  const keyColumns = keys.map((key) => {
    const after = name(key);
    const before = name(beforeOf(key));
    return [key, { ...spec.inputs[key], as: sql`coalesce(${after}, ${before})` }];
  });
  return {
    ...Object.fromEntries(keyColumns),
    is_deleted: flag("Whether the source deleted the row.", {
      hidden: !spec.changes?.isHistory,
      as: IS_DELETED,
    }),
    is_change: flag("Whether it is a change record.", {
      hidden: true,
      as: sql`${IS_DELETED} or coalesce(change_op, _text_change_time, change_position) is not null`,
    }),
    changed_at: timestamp("When the source changed it.", {
      hidden: true,
      as: sql`coalesce(change_time, updated_at)`,
    }),
    change_order: text("Its place in the source's log.", { hidden: true, as: SORTABLE_POSITION }),
  };
}

/** Exempts deletes from a rule, unless it is about their key or about the change itself. */
export function exemptDeletes(spec: ContractSpec, title: string, rule: Rule): Rule {
  const isAboutKey = spec.key.some((key) => title === `missing_${key}` || title === `${key}_unreadable`);
  if (!spec.changes || isAboutKey || title.startsWith("change_")) return rule;
  return { ...rule, broken: sql`not is_deleted and (${rule.broken})` };
}

/**
 * What orders the versions of a key before their arrival does: the log's positions where every change has one,
 * else the times. A plain row without a time is older than any change, and a delete wins a tie.
 */
export function sourceOrder(byKey: Sql): { flags: Sql; order: Sql } {
  return {
    flags: sql`
      bool_and(case when is_change then change_order is not null else changed_at is null end)
        over (${byKey}) as by_position,
      bool_and(changed_at is not null) over (${byKey}) or (
        bool_and(not is_change or changed_at is not null) over (${byKey})
        and not bool_and(not is_change) over (${byKey})
      ) as by_time`,
    order: sql`
      case when by_position then change_order end nulls first,
      case when by_time then changed_at end nulls first,
      is_change,
      change_order nulls first,
      is_deleted`,
  };
}
