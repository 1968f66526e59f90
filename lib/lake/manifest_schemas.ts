/** Avro schemas of Iceberg v2 manifests and manifest lists. The ids are fixed by the table spec. */
import type { Partition } from "./table.ts";

const field = (id: number, name: string, type: unknown): object => ({ name, type, "field-id": id });
const optional = (id: number, name: string, type: unknown): object => ({
  ...field(id, name, ["null", type]),
  default: null,
});
const record = (name: string, fields: object[]): object => ({ type: "record", name, fields });
const byFieldId = (keyId: number, valueId: number, type: string): object => ({
  type: "array",
  logicalType: "map",
  items: record(`k${keyId}_v${valueId}`, [field(keyId, "key", "int"), field(valueId, "value", type)]),
});

/** The name of the one partition field. */
export const partitionName = ({ column, by }: Partition): string => `${column}_${by}`;

export function manifestSchema(partition: Partition | undefined, partitionFieldId: number): object {
  const value = partition?.by === "day" ? { type: "int", logicalType: "date" } : "int";
  const tuple = partition ? [optional(partitionFieldId, partitionName(partition), value)] : [];
  return record("manifest_entry", [
    field(0, "status", "int"),
    optional(1, "snapshot_id", "long"),
    optional(3, "sequence_number", "long"),
    optional(4, "file_sequence_number", "long"),
    field(
      2,
      "data_file",
      record("r2", [
        field(134, "content", "int"),
        field(100, "file_path", "string"),
        field(101, "file_format", "string"),
        field(102, "partition", record("r102", tuple)),
        field(103, "record_count", "long"),
        field(104, "file_size_in_bytes", "long"),
        optional(109, "value_counts", byFieldId(119, 120, "long")),
        optional(110, "null_value_counts", byFieldId(121, 122, "long")),
        optional(125, "lower_bounds", byFieldId(126, 127, "bytes")),
        optional(128, "upper_bounds", byFieldId(129, 130, "bytes")),
      ]),
    ),
  ]);
}

export const MANIFEST_LIST_SCHEMA: object = record("manifest_file", [
  field(500, "manifest_path", "string"),
  field(501, "manifest_length", "long"),
  field(502, "partition_spec_id", "int"),
  field(517, "content", "int"),
  field(515, "sequence_number", "long"),
  field(516, "min_sequence_number", "long"),
  field(503, "added_snapshot_id", "long"),
  field(504, "added_files_count", "int"),
  field(505, "existing_files_count", "int"),
  field(506, "deleted_files_count", "int"),
  field(512, "added_rows_count", "long"),
  field(513, "existing_rows_count", "long"),
  field(514, "deleted_rows_count", "long"),
]);
