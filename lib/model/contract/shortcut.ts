/** Takes a grouping's shortcut. Groups are found by a hash, and two that share one must both qualify. */
import { isIn, join, name, names, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { lacksKey } from "./fates.ts";
import { columnsAfter, derivedRows } from "./derived_rows.ts";
import { judgedRows } from "./judged_rows.ts";
import { POSITION } from "./positions.ts";
import type { Refinement } from "./refinement.ts";
import type { ContractSpec } from "./spec.ts";

const groupHash = ({ group }: ContractSpec): Sql => {
  const columns = names(group!);
  return sql`quick_hash(${columns})`;
};

const hasHashIn = (hash: Part, groups: Sql): Sql =>
  isIn(hash, sql`select group_hash from ${groups} as listed`);

const asColumns = (values: Record<string, Part>): Sql[] =>
  Object.entries(values).map(([column, value]) => join([value, name(column)], " as "));

/** What a group's rows must have in common, by name. */
function agreedValues(spec: ContractSpec): Record<string, Part> {
  const values = [sql`_batch`, ...spec.grouping!.shortcut.agreeOn];
  return Object.fromEntries(values.map((value, at) => [`agreed_${at}`, value]));
}

/** The new rows of the groups that need none of the steps, as the steps would leave them. */
export async function rowsOfPlainGroups(refinement: Refinement, store: Store): Promise<Sql> {
  const { spec, input, plan } = refinement;
  const { amendments, amended } = spec.grouping!.shortcut;
  const outline = await store.hold(outlineOf(refinement));
  const entangled = await store.hold(entangledGroups(refinement, outline));

  const isAmended = hasHashIn(
    sql`group_hash`,
    sql`(select * from ${outline} as outline where needs_amending)`,
  );
  const toAmend = sql`(select * from ${outline} as outline where ${isAmended})`;
  const amendment = await store.hold(amendments.query({ rows: toAmend }));

  const kept = columnsAfter(spec).filter((column) => !Object.hasOwn(amended, column));
  const facts = [...POSITION, "_delivery", "_replaced", "_faults", "_waits", "_warnings"];
  const columns = [...names([...facts, ...kept]), ...asColumns(amended)];
  const newRows = judgedRows(spec, input, plan.newBatches);
  const isEntangled = hasHashIn(groupHash(spec), entangled);
  return sql`(
    select ${columns}
    from ${newRows} as judged
    left join ${amendment} as amendment using (_batch, _line)
    where not ${isEntangled})`;
}

/** A few narrow columns of each new row, which are cheap to hold and to group. */
function outlineOf({ spec, input, plan }: Refinement): Sql {
  const { standsAlone, needsAmending, outline } = spec.grouping!.shortcut;
  // The user's rules judge rows as they are in silver, which a row that awaits an amendment is not yet.
  const breaksNoRule = Object.values(spec.completedRules ?? {}).map(({ broken }) =>
    sql`${broken} is not true and (${needsAmending}) is not true`
  );
  const needsNoStep = join([sql`(${standsAlone})`, ...breaksNoRule], " and ");
  const hash = groupHash(spec);
  const key = names(spec.key);
  const isKeyless = lacksKey(spec);
  const values = asColumns({ ...agreedValues(spec), ...outline });
  const newRows = judgedRows(spec, input, plan.newBatches);
  return sql`
    select
      _batch,
      _line,
      ${hash} as group_hash,
      quick_hash(${key}) as key_hash,
      coalesce(${needsNoStep}, false) and _faults = '' and not _replaced and _origin = _delivery
        and not ${isKeyless} as stands_alone,
      coalesce(${needsAmending}, false) as needs_amending,
      ${values}
    from ${newRows} as judged`;
}

/** The groups that need the steps: their new rows depend on each other, or on older rows. */
function entangledGroups({ spec, input, plan }: Refinement, outline: Sql): Sql {
  const differences = names(Object.keys(agreedValues(spec))).map((column) =>
    sql`min(${column}) <> max(${column})`
  );
  const disagrees = join(differences, " or ");
  const hasRepeatedKey = isIn(
    sql`key_hash`,
    sql`select key_hash from repeated_hashes(${outline}) as repeated`,
  );
  const reasons = [
    sql`select group_hash from ${outline} as outline group by group_hash having not bool_and(stands_alone) or ${disagrees}`,
    sql`select group_hash from ${outline} as outline where ${hasRepeatedKey}`,
  ];
  if (plan.oldBatches.length > 0) {
    const hash = groupHash(spec);
    const oldRows = derivedRows(spec, input, plan.oldBatches);
    const hasNewRows = hasHashIn(hash, outline);
    reasons.push(sql`select ${hash} from ${oldRows} as delivered where ${hasNewRows}`);
  }
  return unionAll(reasons);
}
