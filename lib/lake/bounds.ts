import { Buffer } from "node:buffer";
import type { ColumnType, DataFile, Field, Table } from "./table.ts";

/** An engine may cut longer text, and a cut upper bound would hide rows from a filter. */
const LONGEST_TEXT_BOUND = 100;

/** A minimum or maximum in Iceberg's single-value form, or nothing where it would not be safe. */
export function encodeBound(type: ColumnType, value: string): Uint8Array | undefined {
  switch (type) {
    case "string":
      return Buffer.byteLength(value) > LONGEST_TEXT_BOUND ? undefined : Buffer.from(value);
    case "boolean":
      return Uint8Array.of(value === "1" || value === "true" ? 1 : 0);
    case "int":
      return int32(Number(value));
    case "long":
      return int64(BigInt(value));
    case "double":
      return undefined; // NaN and signed zeros make these unsafe, and no filter needs them
    case "date":
      return int32(Date.parse(`${value}T00:00:00Z`) / 86_400_000);
    case "timestamp":
      return int64(Temporal.Instant.from(`${value}Z`).epochNanoseconds / 1000n);
    default:
      return unscaled(value, Number(type.match(/(\d+)\)/)![1]));
  }
}

const int32 = (value: number): Uint8Array => new Uint8Array(Int32Array.of(value).buffer);
const int64 = (value: bigint): Uint8Array => new Uint8Array(BigInt64Array.of(value).buffer);

/** Big-endian two's complement, in as few bytes as hold it. */
function unscaled(value: string, scale: number): Uint8Array {
  const [whole, fraction = ""] = value.split(".");
  const number = BigInt(whole + fraction.padEnd(scale, "0"));
  let bytes = 1;
  while (BigInt.asIntN(bytes * 8, number) !== number) bytes++;
  return Buffer.from(BigInt.asUintN(bytes * 8, number).toString(16).padStart(bytes * 2, "0"), "hex");
}

/** The files whose statistics allow one of `values` in a text or `int` column. */
export function filesWith(table: Table, column: string, values: readonly (string | number)[]): DataFile[] {
  const field = table.fields.find(({ name }) => name === column)!;
  const decode = (bound?: Uint8Array): Buffer | number | undefined =>
    bound && (field.type === "int" ? Buffer.from(bound).readInt32LE() : Buffer.from(bound));
  const compare = (left: Buffer | number, right: Buffer | number): number =>
    typeof left === "number" ? left - (right as number) : Buffer.compare(left, right as Buffer);
  const wanted = values.map((value) => typeof value === "string" ? Buffer.from(value) : value).sort(compare);
  return table.files.filter((file) => {
    const lower = decode(file.lower.get(field.id));
    const upper = decode(file.upper.get(field.id));
    const least = wanted[lower === undefined ? 0 : firstWhere(wanted, (value) => compare(value, lower) >= 0)];
    return least !== undefined && (upper === undefined || compare(least, upper) <= 0);
  });
}

/** The files whose statistics allow a null in the column. */
export function filesWithNull(table: Table, column: string): DataFile[] {
  const { id } = table.fields.find(({ name }) => name === column)!;
  return table.files.filter(({ nulls }) => nulls.get(id) !== 0);
}

/** The columns in which the statistics allow no null. */
export function filledColumnsOf(table: Table): string[] {
  return table.fields.map(({ name }) => name).filter((column) => filesWithNull(table, column).length === 0);
}

/** The files whose statistics allow a value in the column. */
export function filesWithValue(table: Table, column: string): DataFile[] {
  const { id } = table.fields.find(({ name }) => name === column)!;
  return table.files.filter(({ nulls, rows }) => nulls.get(id) !== rows);
}

/**
 * The value that a column has in every row, where the statistics prove it and it is null, a boolean, zero or text.
 * Otherwise it is undefined.
 */
export function onlyValueOf(
  table: Table,
  { id, name, type }: Field,
): string | boolean | 0 | null | undefined {
  if (filesWithValue(table, name).length === 0) return null;
  const { files } = table;
  const bound = files[0].lower.get(id);
  if (bound === undefined) return undefined;
  const isBound = (other?: Uint8Array): boolean => other !== undefined && Buffer.compare(other, bound) === 0;
  const isAlike = ({ nulls, lower, upper }: DataFile): boolean =>
    nulls.get(id) === 0 && isBound(lower.get(id)) && isBound(upper.get(id));
  if (!files.every(isAlike)) return undefined;
  if (type === "string") return Buffer.from(bound).toString();
  if (type === "boolean") return bound[0] !== 0;
  const isExactNumber = type === "int" || type === "long" || type.startsWith("decimal");
  return isExactNumber && bound.every((byte) => byte === 0) ? 0 : undefined;
}

/** A binary search: the index from which on `holds` is true. */
function firstWhere<T>(sorted: readonly T[], holds: (value: T) => boolean): number {
  let from = 0;
  let to = sorted.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (holds(sorted[middle])) to = middle;
    else from = middle + 1;
  }
  return from;
}
