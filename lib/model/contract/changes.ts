/** Lets a table's files be plain rows, or change records from Airbyte or Debezium, in any mix and any order. */
import { name, type Sql, sql } from "../../engine/sql.ts";
import { flag, text, timestamp } from "../../lake/columns.ts";
import { type ContractColumn, type ContractSpec, quarantine, type Rule } from "./spec.ts";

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

const padded = (digits: Sql): Sql => sql`lpad(${digits}, 24, '0')`;

/** The position as text that sorts: from a number, or from Postgres's 16/B374D848. */
const position = sql`coalesce(change_log, '') || case
  when matches(change_position, '^\d+(\.0+)?$') then ${padded(sql`split_part(change_position, '.', 1)`)}
  when matches(change_position, '^[\d.]+[eE]\+?\d\d?$') then ${
  padded(sql`split_part(without_exponent(change_position), '.', 1)`)
}
  when matches(change_position, '^[0-9A-F]+/[0-9A-F]+$')
    then ${
  padded(sql`split_part(change_position, '/', 1) || lpad(split_part(change_position, '/', 2), 8, '0')`)
}
  end || ${padded(sql`coalesce(change_row, '')`)}`;

/** The contract with the columns that change records add. A delete needs only its key. */
export function withChanges(spec: ContractSpec): ContractSpec {
  if (!spec.changes) return spec;
  const keys = spec.key.filter((column) => column in spec.inputs);
  const headersOf = (input: string, side: string): string[] =>
    enveloped(...[input, ...spec.inputs[input].headers ?? []].map((header) => `${side} ${header}`));
  const own = Object.entries(spec.inputs).map(([input, column]) => [
    input,
    { ...column, headers: [...column.headers ?? [], ...headersOf(input, "after")] },
  ]);
  const before = keys.map((
    key,
  ) => [`change_before_${key}`, {
    ...hidden("Debezium: a deleted row's key.", headersOf(key, "before")),
    isId: true,
  }]);
  const kept = { hidden: !spec.changes.isHistory };
  const isDeleted =
    sql`coalesce(change_op = 'd', false) or lower(coalesce(change_deleted, 'null')) <> 'null'`;
  return {
    ...spec,
    inputs: { ...Object.fromEntries([...own, ...before]), ...CHANGE_INPUTS },
    needsOneOf: keys.map((key) => [key, `change_before_${key}`]),
    partialWith: [CHANGE_OP, "change_deleted"],
    derived: [{
      ...Object.fromEntries(
        keys.map((
          key,
        ) => [key, {
          ...spec.inputs[key],
          as: sql`coalesce(${name(key)}, ${name(`change_before_${key}`)})`,
        }]),
      ),
      is_deleted: flag("Whether the source deleted the row.", { ...kept, as: isDeleted }),
      is_change: flag("Whether it is a change record.", {
        hidden: true,
        as: sql`${isDeleted} or coalesce(change_op, _text_change_time, change_position) is not null`,
      }),
      changed_at: timestamp("When the source changed it.", {
        hidden: true,
        as: sql`coalesce(change_time, updated_at)`,
      }),
      change_order: text("Its place in the source's log.", { hidden: true, as: position }),
    }, ...spec.derived ?? []],
    rules: {
      ...spec.rules,
      change_op_unreadable: quarantine(sql`change_op not in ('c', 'r', 'u', 'd')`),
      change_position_unreadable: quarantine(sql`change_position is not null and change_order is null`),
    },
  };
}

/** A rule that deletes are spared, unless it is about their key or the change itself. */
export function sparingDeletes(spec: ContractSpec, [title, rule]: [string, Rule]): [string, Rule] {
  const isVital = title.startsWith("change_") ||
    spec.key.some((key) => title === `missing_${key}` || title === `${key}_unreadable`);
  return [
    title,
    !spec.changes || isVital ? rule : { ...rule, broken: sql`not is_deleted and (${rule.broken})` },
  ];
}

/**
 * What orders the versions of a key before their arrival does: the log's positions where every change has one,
 * else the times. A plain row without a time is older than any change, and a delete wins a tie.
 */
export function sourceOrder(key: Sql): { flags: Sql; order: Sql } {
  const every = (condition: Sql): Sql => sql`bool_and(${condition}) over (${key})`;
  return {
    flags: sql`
      ${
      every(sql`case when is_change then change_order is not null else changed_at is null end`)
    } as by_position,
      ${every(sql`changed_at is not null`)} or
        (${every(sql`not is_change or changed_at is not null`)} and not ${
      every(sql`not is_change`)
    }) as by_time`,
    order:
      sql`case when by_position then change_order end nulls first, case when by_time then changed_at end nulls first,
      is_change, change_order nulls first, is_deleted`,
  };
}
