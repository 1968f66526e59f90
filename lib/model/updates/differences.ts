/**
 * Works out how a query's rows have changed from how its inputs have. Where the query's header says how its rows
 * follow from theirs, it runs on few rows. Any other staging query runs whole, on its inputs as they were and as
 * they are, and the two results are compared.
 */
import { noRows, type Part, type Sql, sql, Swapped, tablesOf, unionAll } from "../../engine/sql.ts";
import { columnsOf } from "../../engine/store.ts";
import { specOf, type TableSpec } from "../../lake/table.ts";
import { type Difference, netDifference, rowsIn } from "../change_log.ts";
import type { Build } from "../node.ts";
import { dependsOn, type Lookup } from "./lookups.ts";
import type { EarlierVersions } from "./update.ts";

/** Each row of the inputs that it `follows` gives its own rows, and no two of those inputs are joined. */
export interface RowByRow {
  follows: readonly (TableSpec | Query)[];
  lookups: readonly Lookup[];
}

/** A model's or a staging query. */
export interface Query extends TableSpec {
  rows: Sql;
  /** The queries of which it is the union. */
  parts?: readonly Query[];
  byRow?: RowByRow;
}

type Input = TableSpec | Query;

const isQuery = (input: Input): input is Query => "rows" in input;
const rowsOf = (input: Input): Part => isQuery(input) ? input.rows : input;

/** Each method gives nothing if the changes are not known, as when an earlier version is no longer kept. */
export class Differences {
  constructor(private readonly earlier: EarlierVersions, private readonly build: Build) {}

  async of(input: Input): Promise<Difference | undefined> {
    const { store, changeLog } = this.build;
    if (this.#changedIn(rowsOf(input)).length === 0) return {};
    if (!isQuery(input)) return await changeLog.since(store, input.name, this.earlier.get(input.name)!);
    if (!input.parts) return await this.byRow(input) ?? await this.#compared(input, input.rows);
    const differences: Difference[] = [];
    for (const part of input.parts) {
      const difference = await this.of(part);
      if (!difference) return undefined;
      differences.push(difference);
    }
    return combined(input, differences);
  }

  async byRow(query: Query): Promise<Difference | undefined> {
    if (!query.byRow) return undefined;
    const { follows, lookups } = query.byRow;
    const over = (rows: (input: Input) => Part | undefined): Swapped =>
      new Swapped(query.rows, follows.map((input) => [input, rows(input) ?? noRows(input)]));
    const isLookedUp = ({ name }: TableSpec): boolean => lookups.some(({ table }) => table.name === name);
    if (!this.#changedIn(over(() => undefined)).every(isLookedUp)) return undefined;
    const conditions = await this.concernedBy(lookups);
    if (!conditions) return undefined;
    const isConcerned = conditions.reduce((either, or) => sql`${either} or ${or}`, sql`false`);

    // The rows that a changed lookup concerns are all compared below, whether or not they are new themselves.
    const others = (rows?: Part): Part | undefined =>
      rows && conditions.length > 0
        ? sql`(select * from ${rows} as changed where not coalesce(${isConcerned}, false))`
        : rows;
    const inputs = new Map<Input, Difference>();
    for (const input of follows) {
      const difference = await this.of(input);
      if (!difference) return undefined;
      inputs.set(input, difference);
    }
    const outputOf = (side: keyof Difference): Part | undefined =>
      follows.some((input) => inputs.get(input)![side])
        ? over((input) => others(inputs.get(input)![side]))
        : undefined;
    const direct = { inserted: outputOf("inserted"), deleted: outputOf("deleted") };
    if (conditions.length === 0) return direct;

    const concerned = over((input) => {
      const rows = rowsOf(input);
      return sql`(select * from ${rows} as stored where ${isConcerned})`;
    });
    const indirect = await this.#compared(query, concerned);
    return indirect && combined(query, [direct, indirect]);
  }

  /** For each lookup whose rows have changed, a condition that holds for every row that may depend on those. */
  async concernedBy(lookups: readonly Lookup[]): Promise<Sql[] | undefined> {
    const conditions: Sql[] = [];
    for (const lookup of lookups.filter(({ table }) => this.earlier.has(table.name))) {
      const difference = await this.#compared(lookup.table, lookup.table);
      if (!difference) return undefined;
      const rows = union(lookup.table, [difference.inserted, difference.deleted]);
      const condition = rows && await dependsOn(lookup, rows, this.build.store);
      if (condition) conditions.push(condition);
    }
    return conditions;
  }

  /** Whether the changes miss `query`: they reach it only through the `inputs`, and change no row of those. */
  async miss(query: Part, inputs: readonly Input[]): Promise<boolean> {
    const rest = new Swapped(query, inputs.map((input) => [input, noRows(input)]));
    if (this.#changedIn(rest).length > 0) return false;
    for (const input of inputs) {
      const difference = await this.of(input);
      if (!difference) return false;
      const rows = union(input, [difference.inserted, difference.deleted]);
      const found = rows ? await this.build.store.rows(sql`select 1 from ${rows} as changed limit 1`) : [];
      if (found.length > 0) return false;
    }
    return true;
  }

  /** Runs `rows`, which have the columns of `table`, on the present and on the earlier tables. */
  async #compared(table: TableSpec, rows: Part): Promise<Difference | undefined> {
    const { store } = this.build;
    const swaps: [TableSpec, Part][] = [];
    for (const input of this.#changedIn(rows)) {
      const present = await store.lake.draft(input);
      const old = await store.lake.tableVersion(input.name, this.earlier.get(input.name)!);
      if (old?.lastFieldId !== present.lastFieldId) return undefined;
      swaps.push([input, rowsIn(specOf(present), old.files)]);
    }
    return await netDifference(store, table, rows, new Swapped(rows, swaps));
  }

  #changedIn(rows: Part): TableSpec[] {
    return tablesOf(rows, this.build.store.context).filter(({ name }) => this.earlier.has(name));
  }
}

function union(table: TableSpec, relations: readonly (Part | undefined)[]): Part | undefined {
  const given = relations.filter((rows) => rows !== undefined);
  if (given.length <= 1) return given[0];
  const columns = columnsOf(table);
  const all = unionAll(given.map((rows) => sql`select ${columns} from ${rows} as part`));
  return sql`(${all})`;
}

const combined = (table: TableSpec, differences: readonly Difference[]): Difference => ({
  inserted: union(table, differences.map(({ inserted }) => inserted)),
  deleted: union(table, differences.map(({ deleted }) => deleted)),
});
