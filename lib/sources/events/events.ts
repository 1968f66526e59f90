import { name, raw, type Sql, sql } from "../../engine/sql.ts";
import { readingSteps } from "../../ingest/values.ts";
import { integer, text, timestamp } from "../../lake/columns.ts";
import type { Partition } from "../../lake/table.ts";
import { contract } from "../../model/contract/contract.ts";
import { type ContractColumn, id, quarantine } from "../../model/contract/spec.ts";
import { EVENT_TYPES, FIELDS } from "./types.ts";

export const BY_DAY: Partition = { column: "event_time", by: "day" };

const INPUTS: Record<string, ContractColumn> = {
  event_type: text("What happened.", { required: true }),
  event_time: timestamp("When, in UTC.", { required: true, headers: ["timestamp"] }),
  user_id: id("Who did it."),
  session_id: id("In which visit."),
  country: text("From where, as delivered."),
  language: text("In which language."),
};

/** What every table of events has. */
export const EVENT_COLUMNS = {
  event_id: text("A hash of all that the event says, since it has no id of its own."),
  ...INPUTS,
};

const typesWith = (field: string): string[] =>
  Object.keys(EVENT_TYPES).filter((type) => EVENT_TYPES[type].includes(field));
const textOf = (field: string): Sql => name(`${field}_text`);
const typedFields = Object.keys(FIELDS).filter((field) => FIELDS[field].type !== "string");

/** A program wrote these values, so a number has one spelling. */
function typed(field: string): Sql {
  const { type } = FIELDS[field];
  if (type === "boolean") return readingSteps(FIELDS[field])[0](textOf(field));
  const shape = type.startsWith("decimal") ? String.raw`^-?\d+(\.\d+)?$` : String.raw`^-?\d+(\.0+)?$`;
  return sql`case when matches(${textOf(field)}, ${shape}) then try_cast(try_cast(${
    textOf(field)
  } as decimal(22,4)) as ${raw(type)}) end`;
}

const eachField = <T>(fields: readonly string[], entry: (field: string) => [string, T]): Record<string, T> =>
  Object.fromEntries(fields.map(entry));

const valueOf = (field: string): Sql =>
  sql`case when event_type in (${
    typesWith(field)
  }) and field_count > 0 then pair_value(fields, ${field}) end`;

export const events = contract({
  source: "events",
  dataset: "events",
  files: /./,
  name: "silver.events",
  grain: "One row per distinct event, with its fields as JSON and the known ones typed.",
  key: ["event_id"],
  partition: BY_DAY,
  timezone: "UTC",
  dateOrder: "ymd",
  inputs: { ...INPUTS, fields: text("JSON: a list of {key, value}.") },
  derived: [{
    field_count: integer("How many fields it has.", {
      as: sql`case when fields is null then 0 else count_pairs(fields) end`,
    }),
  }, {
    field_keys: text("JSON: their keys.", {
      as: sql`case when field_count > 0 then pair_parts(fields, 'key') else '[]' end`,
    }),
    field_values: text("JSON: their values.", {
      hidden: true,
      as: sql`case when field_count > 0 then pair_parts(fields, 'value') else fields end`,
    }),
    ...eachField(
      Object.keys(FIELDS),
      (field) =>
        typedFields.includes(field)
          ? [`${field}_text`, text("As delivered.", { hidden: true, as: sql`nullif(${valueOf(field)}, '')` })]
          : [field, { ...FIELDS[field], as: valueOf(field) }],
    ),
  }, {
    event_id: {
      ...EVENT_COLUMNS.event_id,
      as:
        sql`md5(json_of('', event_type, 't', cast(event_time as string), 'u', user_id, 's', session_id, 'c', country, 'l', language,
        'k', field_keys, 'v', nullif(field_values, '[]')))`,
    },
    ...eachField(typedFields, (field) => [field, { ...FIELDS[field], as: typed(field) }]),
  }],
  rules: {
    fields_unreadable: quarantine(sql`field_count is null`),
    ...eachField(
      typedFields,
      (
        field,
      ) => [`${field}_unreadable`, quarantine(sql`${name(field)} is null and ${textOf(field)} is not null`)],
    ),
  },
});
