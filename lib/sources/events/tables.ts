import { type Context, name, names, type Sql, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { integer, text } from "../../lake/columns.ts";
import { specOf } from "../../lake/table.ts";
import { model } from "../../model/model.ts";
import type { Node } from "../../model/node.ts";
import { rowByRow } from "../../model/updates/row_by_row.ts";
import { type EventColumn, eventColumns, TABLE_PREFIX } from "./columns.ts";
import { BY_DAY, EVENT_COLUMNS, events } from "./events.ts";
import { eventTables } from "./settings.ts";
import { FIELDS, isKnownField } from "./types.ts";

const shared = names(Object.keys(EVENT_COLUMNS));

/** With only categorized tables, the generic one keeps just what the limits leave without a column. */
const isWanted = (context: Context): Sql =>
  eventTables(context) !== "categorized" ? sql`true` : sql`not exists (
    select 1 from ${eventColumns} as known where known.event_type = entries.event_type and known.field_key is not distinct from entries.field_key)`;

export const genericEvents = model({
  name: "silver.ecomm_event",
  grain: "One row per field of an event. An event without fields keeps one row.",
  key: ["event_id", "field_place"],
  partition: BY_DAY,
  columns: {
    ...EVENT_COLUMNS,
    field_place: integer("The field's place in the event, from 1."),
    field_key: text("Its key."),
    field_value: text("Its value, as text."),
  },
  update: rowByRow([events]),
  query: sql`
    select * from (
      select ${shared}, n + 1 as field_place, pair_part(fields, n, 'key') as field_key, pair_part(fields, n, 'value') as field_value
      from (select *, each_number(0, greatest(field_count, 1)) as n from ${events} as events) as numbered
    ) as entries where ${isWanted}`,
});

function tableOf([{ event_type, table_name }, ...fields]: readonly EventColumn[]): Node {
  const isKnown = ({ field_key }: EventColumn): boolean => isKnownField(event_type, field_key!);
  const values = fields.map((field) =>
    sql`${isKnown(field) ? name(field.field_key!) : sql`pair_value(fields, ${field.field_key})`} as ${
      name(field.column_name!)
    }`
  );
  return model({
    name: table_name,
    grain: `One row per event of the type ${event_type}.`,
    key: ["event_id"],
    partition: BY_DAY,
    columns: {
      ...EVENT_COLUMNS,
      ...Object.fromEntries(
        fields.map((
          field,
        ) => [
          field.column_name,
          isKnown(field) ? FIELDS[field.field_key!] : text(`The field ${field.field_key}.`),
        ]),
      ),
    },
    update: rowByRow([events]),
    query: sql`select ${[...shared, ...values]} from ${events} as events where event_type = ${event_type}`,
  });
}

/** The categorized tables, which the data itself decides. One whose type has gone, or is not wanted, is emptied. */
export const categorizedEvents: Node = Object.assign(eventColumns, {
  async dynamicNodes(store: Store): Promise<Node[]> {
    const columns = await store.local.rows<EventColumn>(
      sql`select * from ${eventColumns} as known order by table_name, place`,
    );
    const tables = Map.groupBy(columns, ({ table_name }) => table_name);
    for (
      const table of store.lake.names("TABLE").filter((one) =>
        one.startsWith(TABLE_PREFIX) && !tables.has(one)
      )
    ) {
      await store.truncate(specOf((await store.lake.table(table))!));
    }
    return [...tables.values()].map(tableOf);
  },
});
