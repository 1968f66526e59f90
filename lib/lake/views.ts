/** Iceberg view metadata, version 1. */
import { fieldsOf, type Schema, schemaFields } from "./metadata.ts";
import type { View } from "./table.ts";

export interface ViewMetadata {
  location: string;
  "current-version-id": number;
  schemas: Schema[];
  versions: { "version-id": number; "schema-id": number; representations: { sql: string }[] }[];
}

export function viewMetadata(view: View, location: string, time: number): object {
  const fields = Object.entries(view.columns).map(([name, column], at) => ({ ...column, name, id: at + 1 }));
  return {
    "view-uuid": crypto.randomUUID(),
    "format-version": 1,
    location,
    "current-version-id": 1,
    schemas: [{ type: "struct", "schema-id": 0, fields: schemaFields(fields) }],
    versions: [{
      "version-id": 1,
      "timestamp-ms": time,
      "schema-id": 0,
      "default-namespace": [view.name.split(".")[0]],
      summary: { "engine-name": "tillhouse" },
      representations: ["spark", "duckdb"].map((dialect) => ({ type: "sql", sql: view.query, dialect })),
    }],
    "version-log": [{ "version-id": 1, "timestamp-ms": time }],
  };
}

export function viewOf(name: string, metadata: ViewMetadata): View {
  const version = metadata.versions.find((known) => known["version-id"] === metadata["current-version-id"])!;
  const fields = fieldsOf(metadata.schemas.find((schema) => schema["schema-id"] === version["schema-id"])!);
  return {
    name,
    query: version.representations[0].sql,
    columns: Object.fromEntries(fields.map(({ name, type, description }) => [name, { type, description }])),
  };
}
