import { type DataType, tableFromIPC, Type } from "@uwdata/flechette";
import type { Row, Value } from "../engine.ts";

/** The rows of an Arrow stream, with values spelled as DuckDB's are. */
export function rowsOf(stream: Uint8Array): Row[] {
  // The copy starts on a word boundary, as typed arrays need.
  const table = tableFromIPC(new Uint8Array(stream), { useBigInt: true, useDecimalInt: true });
  const { fields } = table.schema;
  return table.toArray().map((row) =>
    Object.fromEntries(fields.map(({ name, type }) => [name, toValue(row[name], type)]))
  );
}

function toValue(value: Value | bigint, type: DataType): Value {
  if (value === null) return null;
  if (type.typeId === Type.Decimal) {
    const digits = `${value}`.replace("-", "").padStart(type.scale + 1, "0");
    const point = digits.length - type.scale;
    const sign = BigInt(value) < 0 ? "-" : "";
    const mark = type.scale > 0 ? "." : "";
    return sign + digits.slice(0, point) + mark + digits.slice(point);
  }
  if (type.typeId === Type.Date) return new Date(value as number).toISOString().slice(0, 10);
  if (type.typeId === Type.Timestamp) {
    const microseconds = BigInt(Math.round(value as number * 1000));
    return new Temporal.Instant(microseconds * 1000n).toString().replace("T", " ").replace("Z", "");
  }
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  return value;
}
