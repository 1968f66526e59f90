/** Typed rows with their derived columns. */
import { name, names, type Part, raw, type Sql, sql } from "../../engine/sql.ts";
import { kindOf } from "../../ingest/evidence.ts";
import { unreadableOf } from "./batch.ts";
import { hasMarkers, hasTruncates, withMarkersApplied } from "./change_markers.ts";
import { Constants, mayUse } from "./constants.ts";
import { withLink } from "./links.ts";
import type { ContractSpec, DerivedColumn } from "./spec.ts";
import { type Batch, gives, type Input, ROW_FACTS, textOf, typedRows } from "./typed_rows.ts";
import { unchangedInputs, withEarlierValues } from "./unchanged_values.ts";

/** A query that leaves out the columns which are `constants`. */
export interface Derivation {
  rows: Sql;
  constants: Constants;
}

/** The contract's inputs, and the columns derived from them in its first `steps`. */
export function columnsAfter(
  { inputs, derived = [] }: ContractSpec,
  steps: number = derived.length,
): string[] {
  return derived.slice(0, steps).reduce(
    (columns, step) => [...columns.filter((column) => !Object.hasOwn(step, column)), ...Object.keys(step)],
    Object.keys(inputs),
  );
}

/** What a row has besides its inputs and its derived columns. */
function factsOf(spec: ContractSpec): string[] {
  const inputs = Object.keys(spec.inputs);
  return [...ROW_FACTS, "_replaced", ...inputs.map(textOf), ...inputs.map(unreadableOf)];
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
  const { rows, constants } = derive(spec, input, batches, only);
  const columns = constants.select([...factsOf(spec), ...columnsAfter(spec)]);
  return sql`(select ${columns} from (${rows}) as derived)`;
}

export function derive(spec: ContractSpec, input: Input, batches: readonly Batch[], only: Part): Derivation {
  const facts = factsOf(spec);
  let derivation = flaggedRows(spec, input, batches, only);
  for (const [at, step] of (spec.derived ?? []).entries()) {
    derivation = withStep(spec, derivation, step, [...facts, ...columnsAfter(spec, at)]);
    if (at === 0 && spec.changes) {
      derivation.rows = withOtherChanges(spec, input, derivation.rows, [...facts, ...columnsAfter(spec, 1)]);
    }
  }
  return derivation;
}

/** The typed rows with what their links find, and a flag for each input that has text but no value. */
function flaggedRows(spec: ContractSpec, input: Input, batches: readonly Batch[], only: Part): Derivation {
  const isGiven = (column: string): boolean => batches.some(({ reading }) => gives(reading, column));
  const links = (spec.links ?? []).filter(({ from }) => isGiven(from));
  const typed = links.reduce(
    (rows, link) => withLink(spec, input, rows, link),
    typedRows(spec, input, batches, only),
  );

  const inputs = Object.keys(spec.inputs);
  const linked = links.flatMap((link) => link.gives);
  const absent = spec.isSparse ? inputs.filter((column) => !isGiven(column) && !linked.includes(column)) : [];
  const flags = inputs.filter((column) => !absent.includes(column)).map((column) => {
    const value = name(column);
    const text = name(textOf(column));
    const flag = name(unreadableOf(column));
    return sql`${value} is null and ${text} is not null as ${flag}`;
  });
  const blanks = absent.flatMap((column): [string, Sql][] => [
    [column, raw(`cast(null as ${spec.inputs[column].type})`)],
    [textOf(column), sql`cast(null as string)`],
    [unreadableOf(column), sql`false`],
  ]);
  const constants = new Map(blanks);
  if (spec.isSparse) constants.set("_has_plain_numbers", raw(String(hasPlainNumbers(spec, batches))));
  return { rows: sql`select *, ${flags} from (${typed}) as typed`, constants: new Constants(constants) };
}

/** Whether every number in these batches is bare digits, with at most a minus and a decimal point. */
function hasPlainNumbers({ inputs }: ContractSpec, batches: readonly Batch[]): boolean {
  const numbers = Object.keys(inputs).filter((column) => kindOf(inputs[column]) === "number");
  return batches.every(({ reading }) =>
    numbers.every((column) => (reading.columns[column]?.spelling ?? "plain") === "plain")
  );
}

/** Adds the columns of a step to rows that have the `earlier` ones. */
function withStep(
  { isSparse }: ContractSpec,
  { rows, constants }: Derivation,
  step: Record<string, DerivedColumn>,
  earlier: readonly string[],
): Derivation {
  const varying = new Set(earlier.filter((column) => !constants.has(column)));
  const columns = names([...varying].filter((column) => !Object.hasOwn(step, column)));
  const changes = new Map<string, Sql | undefined>();
  for (const [column, { type, as }] of Object.entries(step)) {
    const expression = constants.inline(as);
    const sqlType = raw(type);
    const value = sql`try_cast(${expression} as ${sqlType})`;
    const isConstant = isSparse && !mayUse(as, varying);
    changes.set(column, isConstant ? value : undefined);
    const alias = name(column);
    if (!isConstant) columns.push(sql`${value} as ${alias}`);
  }
  return { rows: sql`select ${columns} from (${rows}) as earlier`, constants: constants.with(changes) };
}

/** Some change records depend on others. That is settled after the first step, which places them in their order. */
function withOtherChanges(spec: ContractSpec, input: Input, placed: Sql, columns: readonly string[]): Sql {
  const firstStep = { ...spec, changes: undefined, derived: spec.derived!.slice(0, 1) };
  const truncating = input.batches.filter(hasTruncates);
  const truncates = truncating.length > 0 ? derivedRows(firstStep, input, truncating) : undefined;
  const rows = input.batches.some(hasMarkers) ? withMarkersApplied(placed, columns, truncates) : placed;
  const unchanged = unchangedInputs(input.batches);
  return unchanged.length > 0 ? withEarlierValues(spec, rows, columns, unchanged) : rows;
}
