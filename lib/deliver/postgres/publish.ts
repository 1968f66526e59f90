/** Gold in Postgres, for BI tools. All rows change in one transaction, so a reader sees the old state or the new. */
import type { Store } from "../../engine/store.ts";
import { digest } from "../../workspace/digest.ts";
import { taskCall, TillhouseError } from "../../workspace/errors.ts";
import { withPostgres } from "../../workspace/postgres.ts";
import { sendAll, sendChanges, type Sent } from "./rows.ts";
import { Schema } from "./schema.ts";
import { POSTGRES_VARIABLE, postgresSettings } from "./settings.ts";
import { type Target, targetsOf, viewsOf } from "./targets.ts";

export interface Published extends Sent {
  /** Tables and views that could not get their new columns yet, since a reader's transaction held them. */
  postponed: string[];
}

export async function publish(store: Store, url: string): Promise<Published> {
  if (!await store.lake.table("gold.fact_sales")) {
    throw new TillhouseError(`There is no gold to publish yet. Run ${taskCall("pipeline")} first.`);
  }
  const targets = await targetsOf(store.lake);
  return await withPostgres(url, POSTGRES_VARIABLE, async (client) => {
    const schema = new Schema(client, postgresSettings.of(store.context.settings).schema);
    await schema.open();
    const [state, relations] = [await schema.state(), await schema.relations()];
    const stranger = [...targets.map(({ name }) => name), ...Object.keys(viewsOf("", []))].find((name) =>
      relations.has(name) && !state.has(name)
    );
    if (stranger) {
      throw new TillhouseError(
        `${schema.name}.${stranger} is not Tillhouse's. Rename it, or set another postgres.schema.`,
      );
    }

    const result: Published = { written: 0, deleted: 0, postponed: [] };
    for (const target of targets) {
      const present = relations.get(target.name);
      if (!present || await schema.addColumns(target, present)) continue;
      target.columns = target.columns.filter(({ name }) => present.has(name));
      result.postponed.push(target.name);
    }
    await client.query("begin");
    for (const target of targets) {
      const present = relations.get(target.name);
      const isWhole = target.columns.every(({ name }) => present?.has(name));
      const { written, deleted } = await publishTable(
        store,
        schema,
        target,
        present !== undefined,
        isWhole ? state.get(target.name) : undefined,
      );
      result.written += written;
      result.deleted += deleted;
    }
    const views = Object.entries(
      viewsOf(schema.name, [...(await schema.relations()).get("fact_sales")!.keys()]),
    );
    const define = ([name, query]: [string, string]): string =>
      `create or replace view ${schema.qualified(name)} as ${query}`;
    for (const view of views.filter(([name]) => !relations.has(name))) {
      await client.query(define(view));
      await schema.note(view[0], "view", digest(view));
    }
    await client.query("commit");

    for (
      const view of views.filter((one) => relations.has(one[0]) && state.get(one[0])!.shape !== digest(one))
    ) {
      if (await schema.briefly(define(view))) await schema.note(view[0], "view", digest(view));
      else result.postponed.push(view[0]);
    }
    return result;
  }, { isBulk: true });
}

async function publishTable(
  store: Store,
  schema: Schema,
  target: Target,
  exists: boolean,
  last?: { version: string; shape: string },
): Promise<Sent> {
  const now = (await store.lake.table(target.from.name))!;
  const shape = digest(target.columns.map(({ name, type }) => [name, type]), now.fields.map(({ id }) => id));
  if (last?.shape === shape && last.version === now.version) return { written: 0, deleted: 0 };
  if (!exists) await schema.create(target);
  const before = last?.shape === shape ? await store.lake.tableVersion(now.name, last.version) : undefined;
  const sent = before
    ? await sendChanges(store, schema, target, before, now)
    : await sendAll(store, schema, target, now);
  if (!exists) await schema.index(target);
  await schema.note(target.name, now.version, shape);
  return sent;
}
