/** A header's `update`, which says how the table follows a change of its inputs without being rebuilt. */
import { name, type Sql, sql } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import { suggest } from "../../workspace/suggest.ts";
import type { Query, RowByRow } from "../updates/differences.ts";
import { groupsOf, rowsSharing } from "../updates/groups.ts";
import { ifDifferent } from "../updates/if_different.ts";
import { keyByKey, type KeyedLookups } from "../updates/key_by_key.ts";
import type { KeyedInput } from "../updates/keyed.ts";
import type { Lookup } from "../updates/lookups.ts";
import { rowByRow } from "../updates/row_by_row.ts";
import { type Pieces, rowsOf, runningTotals, type Totals } from "../updates/running_totals.ts";
import type { Update } from "../updates/update.ts";
import { type Definitions, isUnion } from "./definitions.ts";
import type { Definition } from "./header.ts";
import { errorAt, type Token, tokenize } from "./sql_file.ts";
import { outputColumns, stepsOf } from "./syntax.ts";

/** What an update needs of the other files. */
export interface Linker {
  definitions: Definitions;
  /** The relation that a staging query gives. */
  staging(name: string): Sql;
  compile(tokens: readonly Token[]): Sql;
}

/** `query` is the definition's own, with its macros written out. */
export function declaredUpdate(definition: Definition, query: Token[], linker: Linker): Update | undefined {
  const { update } = definition.header;
  if (!update) return undefined;
  if (update.method === "if_different") return ifDifferent(followedRows(definition, linker));
  if (update.method === "by_row") {
    const { follows, lookups } = declaredRowByRow(definition, linker)!;
    return rowByRow(follows, lookups);
  }
  const inputs = followedInputs(definition, linker);
  const tables = inputs.map(({ table }) => table);
  if (update.method === "by_key") {
    const keyed = inputs.map(({ table, key }): KeyedInput => [table, key ?? update.key]);
    return keyByKey(update.key, keyed, keyedLookups(definition, linker));
  }
  const over = declaredPieces(update.groups, tables, definition, linker);
  return runningTotals({ over, ...splitAtTotals(definition, query, update.step, linker) }).update;
}

type DeclaredGroups = string | { table: string; member: string; group: string } | undefined;

function declaredPieces(
  groups: DeclaredGroups,
  tables: readonly TableSpec[],
  { placeOf }: Definition,
  { definitions }: Linker,
): Pieces {
  const place = placeOf("update");
  if (typeof groups === "object") {
    return groupsOf({ ...groups, roster: definitions.table(groups.table, place), others: tables });
  }
  if (tables.length > 1) throw errorAt(place, "Without a table of groups, running totals follow one table.");
  const [table] = tables;
  if (groups === undefined) return rowsOf(table);
  if (groups in table.columns) return rowsSharing(table, groups);
  const advice = suggest(groups, Object.keys(table.columns));
  throw errorAt(placeOf("update", "groups"), `${table.name} has no column ${groups}. ${advice}`);
}

function declaredRowByRow(definition: Definition, linker: Linker): RowByRow | undefined {
  if (definition.header.update?.method !== "by_row") return undefined;
  return { follows: followedRows(definition, linker), lookups: declaredLookups(definition, linker) };
}

/** The tables and the staging queries under `follows`. */
function followedRows({ header: { update }, placeOf }: Definition, linker: Linker): RowByRow["follows"] {
  const { definitions } = linker;
  const place = placeOf("update", "follows");
  return (update?.follows ?? []).map((input) =>
    input.startsWith("staging.")
      ? followedQuery(definitions.file(input, place), linker)
      : definitions.table(input, place)
  );
}

/** In an update by key, the rows of the first input look things up. */
function keyedLookups(definition: Definition, linker: Linker): KeyedLookups | undefined {
  const lookups = declaredLookups(definition, linker);
  if (lookups.length === 0) return undefined;
  const [first] = followedRows(definition, linker);
  return { rows: "rows" in first ? first.rows : first, lookups };
}

function declaredLookups({ header: { update }, placeOf }: Definition, linker: Linker): Lookup[] {
  if (!update || !("looks_up" in update)) return [];
  const { definitions } = linker;
  return Object.entries(update.looks_up).map(([tableName, { equal, at_most }]) => {
    const place = placeOf("update", "looks_up", tableName);
    const table = definitions.table(tableName, place);
    const compiled = (expressions: Record<string, string>): Record<string, Sql> =>
      Object.fromEntries(
        Object.entries(expressions).map(([column, text]) => {
          if (column in table.columns) return [column, linker.compile(tokenize(`(${text})`, place))];
          throw errorAt(
            place,
            `${tableName} has no column ${column}. ${suggest(column, Object.keys(table.columns))}`,
          );
        }),
      );
    return { table, equal: compiled(equal), atMost: compiled(at_most) };
  });
}

function followedQuery(definition: Definition, linker: Linker): Query {
  const { definitions } = linker;
  const columns = definitions.columnsOf(definition);
  if (Object.keys(columns).length === 0) {
    throw errorAt(definition.placeOf(), "An update follows this query, so its header must list its columns.");
  }
  const parts = isUnion(definition) ? definitions.partsOf(definition) : undefined;
  return {
    name: definition.name,
    columns,
    rows: linker.staging(definition.name),
    parts: parts?.map((part) => followedQuery(part, linker)),
    byRow: declaredRowByRow(definition, linker),
  };
}

/** The tables that an update follows. A staging query stands for those that its own `update` follows. */
function followedInputs(definition: Definition, linker: Linker): { table: TableSpec; key?: Sql }[] {
  const update = definition.header.update!;
  if (update.method === "if_different") return [];
  const place = definition.placeOf("update", "follows");
  // A table's own key is a column of its inputs, and a staging query's is an expression over theirs.
  const isExpression = update.method === "by_key" && definition.kind === "staging";
  const key = isExpression ? linker.compile(tokenize(update.key, place)) : undefined;
  return update.follows.flatMap((input) => {
    if (!input.startsWith("staging.")) return [{ table: linker.definitions.table(input, place), key }];
    return linker.definitions.partsOf(linker.definitions.file(input, place)).flatMap((part) => {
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
