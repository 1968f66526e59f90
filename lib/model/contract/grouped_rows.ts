/** Runs the steps of a contract with a `grouping`. */
import { type Part, type Sql, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { fatesOf } from "./fates.ts";
import type { Grouping, Step } from "./grouping.ts";
import { contentHash } from "./judged_rows.ts";
import { isAmong } from "./positions.ts";
import type { Decision } from "./refinement.ts";
import type { ContractSpec } from "./spec.ts";
import { type Batch, type Input, numbersOf } from "./typed_rows.ts";

const NO_POSITIONS = sql`(select cast(null as int) as _batch, cast(null as long) as _line where false)`;

/** Decides the fates of `rows`, which hold every row of each group that they hold, and completes the loaded ones. */
export async function decideGroups(
  spec: ContractSpec,
  { bronze, batches }: Input,
  rows: Sql,
  store: Store,
  withheld: Sql = NO_POSITIONS,
): Promise<Omit<Decision, "revisited">> {
  const { compare, complete } = spec.grouping!;
  const content = contentHash(spec, batches);
  const relations: Record<string, Part> = { rows, content, withheld, file_edges: fileEdges(bronze, batches) };
  const hold = async ({ name, query }: Step): Promise<Sql> =>
    relations[name] = await store.hold(query(relations));

  let versions = rows;
  for (const step of compare) versions = await hold(step);
  const fates = await store.hold(groupFates(spec, versions, rows, content));
  relations.fates = fates;
  for (const step of complete.slice(0, -1)) await hold(step);
  const completed = complete.at(-1)!.query(relations);
  return { rows: versions, fates, completed: sql`(${completed})` };
}

/** All that the steps would run, for a digest. */
export function groupQueries(spec: ContractSpec): Sql[] {
  const { compare, complete }: Grouping = spec.grouping!;
  const steps = [...compare, ...complete];
  const names = ["rows", "content", "withheld", "file_edges", "fates", ...steps.map(({ name }) => name)];
  const relations = Object.fromEntries(names.map((name) => [name, name]));
  return [
    ...steps.map(({ query }) => query(relations)),
    groupFates(spec, sql`versions`, sql`rows`, sql`content`),
    ...Object.entries(spec.completedRules ?? {}).map(([title, { action, broken }]) =>
      sql`${title} ${action} ${broken}`
    ),
  ];
}

function groupFates(spec: ContractSpec, versions: Sql, rows: Sql, content: Sql): Sql {
  const contested = sql`(select * from ${versions} as versions where _is_contested)`;
  const isContested = isAmong("judged", contested);
  const contents =
    sql`(select _batch, _line, ${content} as _content from ${rows} as judged where ${isContested})`;
  const compared =
    sql`(select * from ${contested} as contested join ${contents} as contents using (_batch, _line))`;
  const decided = fatesOf({ ...spec, key: spec.grouping!.versionKey }, compared, sql`_restated_in`);
  return sql`
    select * from (${decided}) as decided
    union all
    select _batch, _line, false, 'loaded' from ${versions} as versions where not _is_contested`;
}

function fileEdges(bronze: Input["bronze"], batches: readonly Batch[]): Sql {
  const stored = rowsOfBatches(bronze, numbersOf(batches));
  return sql`(
    select _batch, min(_line) as file_first_line, max(_line) as file_last_line
    from ${stored} as stored
    group by _batch)`;
}
