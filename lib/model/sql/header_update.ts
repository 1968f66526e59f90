/** A header's `update`, which says how the table follows a change of its inputs without being rebuilt. */
import { name, type Sql, sql } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import { suggest } from "../../workspace/suggest.ts";
import { groupsOf } from "../updates/groups.ts";
import { keyByKey } from "../updates/key_by_key.ts";
import { rowByRow } from "../updates/row_by_row.ts";
import { rowsOf, runningTotals, type Totals } from "../updates/running_totals.ts";
import type { Update } from "../updates/update.ts";
import type { Definition } from "./header.ts";
import { errorAt, type Place, type Token, tokenize } from "./sql_file.ts";
import { outputColumns, stepsOf } from "./syntax.ts";

/** What an update needs of the other files. */
export interface Linker {
  table(name: string, place: Place): TableSpec;
  /** The queries that give a staging query its rows: those that go `into` it, or else itself. */
  partsOf(staging: string, place: Place): Definition[];
  compile(tokens: readonly Token[]): Sql;
}

/** `query` is the definition's own, with its macros written out. */
export function declaredUpdate(definition: Definition, query: Token[], linker: Linker): Update | undefined {
  const { update } = definition.header;
  if (!update) return undefined;
  const inputs = followedInputs(definition, linker);
  const tables = inputs.map(({ table }) => table);
  if (update.method === "by_row") return rowByRow(tables);
  if (update.method === "by_key") {
    return keyByKey(update.key, inputs.map(({ table, key }) => [table, key ?? name(update.key)]));
  }
  const { groups } = update;
  const place = definition.placeOf("update");
  if (!groups && tables.length > 1) throw errorAt(place, "Without groups, running totals follow one table.");
  const over = groups
    ? groupsOf({ ...groups, roster: linker.table(groups.table, place), others: tables })
    : rowsOf(tables[0]);
  return runningTotals({ over, ...splitAtTotals(definition, query, update.step, linker) }).update;
}

/** The tables that an update follows. A staging query stands for those that its own `update` follows. */
function followedInputs(definition: Definition, linker: Linker): { table: TableSpec; key?: Sql }[] {
  const update = definition.header.update!;
  const place = definition.placeOf("update", "follows");
  const key = update.method === "by_key" ? linker.compile(tokenize(update.key, place)) : undefined;
  return update.follows.flatMap((input) => {
    if (!input.startsWith("staging.")) return [{ table: linker.table(input, place), key }];
    return linker.partsOf(input, place).flatMap((part) => {
      if (part.header.update?.method === update.method) return followedInputs(part, linker);
      const problem = `${definition.name} follows this query, so it needs an update ${update.method}.`;
      throw errorAt(part.placeOf("update"), problem);
    });
  });
}

/** Cuts a query in two after the step that adds up, so that the rest can run on totals from elsewhere. */
function splitAtTotals(
  { header, placeOf }: Definition,
  query: Token[],
  stepName: string | undefined,
  linker: Linker,
): Omit<Totals, "over"> {
  const sumsOf = (totals: Token[]): string[] => {
    const columns = outputColumns(totals)?.map(({ text }) => text);
    if (!columns || header.key!.some((column) => !columns.includes(column))) {
      throw errorAt(placeOf("update"), "Running totals must list the table's key and their sums, without *.");
    }
    return columns.filter((column) => !header.key!.includes(column));
  };
  if (stepName === undefined) {
    const finish = (totals: Sql): Sql => sql`select * from ${totals} as totals`;
    return { totals: linker.compile(query), sums: sumsOf(query), finish };
  }

  const steps = stepsOf(query);
  const stepNames = steps.map((one) => one.name.text);
  const step = steps[stepNames.indexOf(stepName)];
  if (!step) {
    const problem = `The query has no step ${stepName}. ${suggest(stepName, stepNames)}`;
    throw errorAt(placeOf("update", "step"), problem);
  }
  const after = query.slice(step.close + 1);
  const earlierSteps = stepNames.slice(0, stepNames.indexOf(stepName));
  const lookingBack = after.find(({ text }) => earlierSteps.includes(text));
  if (lookingBack) throw errorAt(lookingBack, `What follows ${stepName} cannot read a step before it.`);

  const upToTotals = linker.compile(query.slice(0, step.close + 1));
  const rest = linker.compile(after);
  const totalsName = name(stepName);
  return {
    totals: sql`${upToTotals} select * from ${totalsName}`,
    sums: sumsOf(query.slice(step.open + 1, step.close)),
    finish: (totals) => sql`with ${totalsName} as (select * from ${totals} as totals) ${rest}`,
  };
}
