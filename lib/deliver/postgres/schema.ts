/** The published schema's shape. Tables and views are altered in place, so grants and users' own views survive. */
import type { Client } from "pg";
import { quoteName } from "../../engine/sql.ts";
import { TillhouseError } from "../../workspace/errors.ts";
import type { Target, TargetColumn } from "./targets.ts";

const STATE = "tillhouse_published";
const LOCK_NOT_AVAILABLE = "55P03";

export class Schema {
  constructor(readonly client: Client, readonly name: string) {}

  qualified(relation: string): string {
    return `${quoteName(this.name)}.${quoteName(relation)}`;
  }

  /** Creates it if need be, and keeps other publishers out until the connection ends. */
  async open(): Promise<void> {
    await this.client.query("select pg_advisory_lock(hashtext('tillhouse publish ' || $1))", [this.name]);
    await this.client.query(
      "set timezone = 'UTC'; set datestyle = 'ISO'; set standard_conforming_strings = on",
    );
    const found = await this.client.query("select 1 from pg_namespace where nspname = $1", [this.name]);
    if (found.rowCount === 0) await this.client.query(`create schema ${quoteName(this.name)}`);
    await this.client.query(
      `create table if not exists ${
        this.qualified(STATE)
      } (name text primary key, version text not null, shape text not null)`,
    );
  }

  /** What was last published under each name. */
  async state(): Promise<Map<string, { version: string; shape: string }>> {
    const { rows } = await this.client.query(`select * from ${this.qualified(STATE)}`);
    return new Map(rows.map((row) => [row.name, row]));
  }

  async note(name: string, version: string, shape: string): Promise<void> {
    await this.client.query(
      `insert into ${
        this.qualified(STATE)
      } values ($1, $2, $3) on conflict (name) do update set version = $2, shape = $3`,
      [name, version, shape],
    );
  }

  /** Each table's and view's columns, in order, with their types. */
  async relations(): Promise<Map<string, Map<string, string>>> {
    const { rows } = await this.client.query(
      `select relname, attname, format_type(atttypid, atttypmod) as type from pg_attribute
      join pg_class on pg_class.oid = attrelid join pg_namespace on pg_namespace.oid = relnamespace
      where nspname = $1 and relkind in ('r', 'p', 'v', 'm', 'f') and attnum > 0 and not attisdropped order by attnum`,
      [this.name],
    );
    const byRelation = [...Map.groupBy(rows, ({ relname }) => relname as string)];
    return new Map(
      byRelation.map((
        [relation, columns],
      ) => [relation, new Map(columns.map(({ attname, type }) => [attname, type]))]),
    );
  }

  async create({ name, columns, description }: Target): Promise<void> {
    const list = columns.map((column) => `${quoteName(column.name)} ${column.type}`).join(", ");
    await this.client.query([
      `create table ${this.qualified(name)} (${list})`,
      `comment on table ${this.qualified(name)} is ${this.client.escapeLiteral(description)}`,
      ...columns.map((column) => this.#comment(name, column)),
    ].join(";"));
  }

  /** Building these after the rows are in is faster than keeping them up row by row. */
  async index({ name, key, indexed }: Target): Promise<void> {
    await this.client.query([
      `alter table ${this.qualified(name)} add primary key (${key.map(quoteName).join(", ")})`,
      ...indexed.map((column) => `create index on ${this.qualified(name)} (${quoteName(column)})`),
      `analyze ${this.qualified(name)}`,
    ].join(";"));
  }

  /** Adds the columns that the table lacks, and says whether it could. */
  async addColumns({ name, columns }: Target, present: Map<string, string>): Promise<boolean> {
    const changed = columns.find((column) => (present.get(column.name) ?? column.type) !== column.type);
    if (changed) {
      throw new TillhouseError(
        `${this.name}.${name}.${changed.name} is now ${changed.type}. Drop that column in Postgres, and it is published anew.`,
      );
    }
    const statements = columns.filter((column) => !present.has(column.name)).flatMap((column) => [
      `alter table ${this.qualified(name)} add column ${quoteName(column.name)} ${column.type}`,
      this.#comment(name, column),
    ]);
    return statements.length === 0 || await this.briefly(statements.join(";"));
  }

  /**
   * Runs statements that need a relation to themselves. Readers queue behind them while they wait, so they wait
   * only a moment for a reader's open transaction. Says whether they ran.
   */
  async briefly(statements: string): Promise<boolean> {
    for (let tries = 0; tries < 3; tries++) {
      try {
        await this.client.query(`set local lock_timeout = '1s'; ${statements}`);
        return true;
      } catch (error) {
        if ((error as { code?: string }).code !== LOCK_NOT_AVAILABLE) throw error;
      }
    }
    return false;
  }

  #comment(table: string, { name, description }: TargetColumn): string {
    return `comment on column ${this.qualified(table)}.${quoteName(name)} is ${
      this.client.escapeLiteral(description)
    }`;
  }
}
