/** Typed rows with their derived columns, and the rules that each breaks. */
import { join, name, names, type Part, raw, type Sql, sql } from "../../engine/sql.ts";
import { sparingDeletes } from "./changes.ts";
import type { ContractSpec, Rule } from "./spec.ts";
import { type Batch, type Input, ROW_FACTS, textOf, typedRows } from "./typed_rows.ts";

const unreadable = (input: string): string => `_unreadable_${input}`;

/** Every rule of a contract: those that its columns imply, then its own. */
function rulesOf(spec: ContractSpec): [string, Rule][] {
  const { inputs, rules = {} } = spec;
  const implied = Object.entries(inputs).flatMap(([input, column]): [string, Rule][] => {
    const [isUnreadable, mayBeUnreadable] = [
      name(unreadable(input)),
      column.type !== "string" || column.isId,
    ];
    const missing: Rule = {
      action: "quarantine",
      broken: sql`${name(input)} is null and not ${isUnreadable}`,
    };
    const garbled: Rule = { action: column.lenient ? "warn" : "quarantine", broken: isUnreadable };
    return [
      ...column.required === true ? [[`missing_${input}`, missing] as [string, Rule]] : [],
      ...mayBeUnreadable ? [[`${input}_unreadable`, garbled] as [string, Rule]] : [],
    ];
  });
  return [...implied, ...Object.entries(rules)].map((rule) => sparingDeletes(spec, rule));
}

/** The names of the broken rules of one kind, separated by commas; empty for none. */
export function brokenRules(spec: ContractSpec, action: Rule["action"]): Sql {
  const rules = rulesOf(spec).filter(([, rule]) => rule.action === action);
  if (rules.length === 0) return sql`''`;
  const titles = sql`concat_ws(', ', ${
    rules.map(([title, { broken }]) => sql`case when ${broken} then ${title} end`)
  })`;
  // Most rows break nothing, and seeing that is cheaper than joining no names. A wait rule would read its table twice.
  const isAnyBroken = join(rules.map(([, { broken }]) => sql`(${broken})`), " or ");
  return action === "wait" ? titles : sql`case when ${isAnyBroken} then ${titles} else '' end`;
}

/** The contract's inputs, and the columns derived from them in its first `steps`. */
function columnsAfter({ inputs, derived = [] }: ContractSpec, steps: number = derived.length): string[] {
  return derived.slice(0, steps).reduce(
    (columns, step) => [...columns.filter((column) => !Object.hasOwn(step, column)), ...Object.keys(step)],
    Object.keys(inputs),
  );
}

/**
 * The rows of `batches`, not yet judged. An engine computes only the columns that a query goes on to use, but
 * DuckDB runs a wait rule's lookup regardless. So a query that needs only the keys reads these.
 */
export function derivedRows(
  spec: ContractSpec,
  input: Input,
  batches: readonly Batch[],
  only: Part = true,
): Sql {
  const inputs = Object.keys(spec.inputs);
  const flags = inputs.map((one) =>
    sql`${name(one)} is null and ${name(textOf(one))} is not null as ${name(unreadable(one))}`
  );
  let rows = sql`select *, ${flags} from (${typedRows(spec, input, batches, only)}) as typed`;
  const facts = [...ROW_FACTS, "_replaced", ...inputs.map(textOf), ...inputs.map(unreadable)];
  for (const [at, step] of (spec.derived ?? []).entries()) {
    const others = columnsAfter(spec, at).filter((column) => !Object.hasOwn(step, column));
    const values = Object.entries(step).map(([column, { type, as }]) =>
      sql`try_cast(${as} as ${raw(type)}) as ${name(column)}`
    );
    rows = sql`select ${names([...facts, ...others])}, ${values} from (${rows}) as earlier`;
  }
  return sql`(${rows})`;
}

/**
 * Those rows with `_faults` (quarantine rules), `_waits` and `_warnings`, and `_content`, which is equal for rows
 * that say the same.
 */
export function judgedRows(
  spec: ContractSpec,
  input: Input,
  batches: readonly Batch[],
  only: Part = true,
): Sql {
  const columns = columnsAfter(spec);
  const content = [
    ...columns.map((column) => sql`cast(${name(column)} as string)`),
    ...Object.keys(spec.inputs).map((one) =>
      sql`case when ${name(unreadable(one))} then ${name(textOf(one))} end`
    ),
    name("_problem"),
  ].map((value) => sql`coalesce(${value}, chr(30))`);
  // The fields of a malformed row may have shifted, so what else it seems to break would mislead.
  return sql`(select ${
    names(["_delivery", "_batch", "_line", "_repeat", "_replaced", "_origin", "_origin_line", ...columns])
  },
      coalesce(_problem, ${brokenRules(spec, "quarantine")}) as _faults,
      case when _problem is null then ${brokenRules(spec, "wait")} else '' end as _waits,
      nullif(${brokenRules(spec, "warn")}, '') as _warnings,
      md5(concat_ws(chr(31), ${content})) as _content
    from ${derivedRows(spec, input, batches, only)} as delivered)`;
}
