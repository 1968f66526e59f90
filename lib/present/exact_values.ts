/**
 * Lets exact values leave polars. As it ships, it refuses to hand a decimal to JavaScript, cuts the
 * fraction off a decimal series' sum, and rounds 64-bit keys. Frames and series have no prototype of
 * their own, so the repairs go on the native objects that all of them wrap.
 */
import pl from "nodejs-polars";
import frameModule from "nodejs-polars/bin/dataframe.js";

interface NativeSeries {
  name: string;
  dtype: unknown;
  cast(type: pl.DataType, strict: boolean): NativeSeries;
  slice(offset: number, length: number): NativeSeries;
  toArray(): unknown[];
}

interface NativeFrame {
  height: number;
  columns: string[];
  getColumns(): NativeSeries[];
  slice(offset: number, length: number): NativeFrame;
  toRows(): unknown[][];
}

/** Polars keeps `inner` out of its types: the native object of a frame, the parts of a nested type. */
const innerOf = <T>(wrapper: object): T => (wrapper as { inner: T }).inner;

const nativeSeries = Object.getPrototypeOf(pl.Series("", [0]).inner());
const nativeFrame = Object.getPrototypeOf(innerOf<() => NativeFrame>(pl.DataFrame())());

const typeOf = (series: NativeSeries): pl.DataType => pl.DataType.deserialize(series.dtype);

/** `type` with text in place of each decimal, or `undefined` when it holds none. */
function decimalsAsText(type: pl.DataType): pl.DataType | undefined {
  if (type.variant === "Decimal") return pl.String;
  if (type.variant === "List") {
    const item = decimalsAsText(innerOf<pl.DataType[]>(type)[0]);
    return item && pl.List(item);
  }
  if (type.variant !== "Struct") return undefined;
  const fields = innerOf<pl.Field[]>(type);
  if (!fields.some(({ dtype }) => decimalsAsText(dtype))) return undefined;
  return pl.Struct(fields.map(({ name, dtype }) => pl.Field.from(name, decimalsAsText(dtype) ?? dtype)));
}

function repairSeries(): void {
  const { toArray, getIdx } = nativeSeries;
  nativeSeries.toArray = function (this: NativeSeries): unknown[] {
    const type = typeOf(this);
    const readable = decimalsAsText(type);
    const values: unknown[] = toArray.call(readable ? this.cast(readable, true) : this);
    const isRounded = (value: unknown): boolean => typeof value === "number" && !Number.isSafeInteger(value);
    if (!type.variant.endsWith("Int64") || !values.some(isRounded)) return values;
    return this.cast(pl.String, true).toArray().map((text) => text === null ? null : BigInt(text as string));
  };
  nativeSeries.getIdx = function (this: NativeSeries, at: number): unknown {
    return decimalsAsText(typeOf(this)) ? this.slice(at, 1).toArray()[0] : getIdx.call(this, at);
  };
  for (const method of ["sum", "min", "max"] as const) {
    const original = nativeSeries[method];
    // These are declared to give a number: it is worked out in decimals and converted last.
    nativeSeries[method] = function (this: NativeSeries): unknown {
      if (typeOf(this).variant !== "Decimal") return original.call(this);
      const frame = frameModule._DataFrame(new nativeFrame.constructor([this]));
      const [exact] = frame.select(pl.nth(0)[method]()).row(0);
      return exact === null ? null : Number(exact);
    };
  }
}

function repairFrames(): void {
  nativeFrame.toRows = function (this: NativeFrame): unknown[][] {
    const columns = this.getColumns().map((column) => column.toArray());
    return Array.from({ length: this.height }, (_, at) => columns.map((values) => values[at]));
  };
  nativeFrame.toRow = function (this: NativeFrame, at: number): unknown[] {
    const [row] = this.slice(at, 1).toRows();
    if (!row) throw new RangeError(`Expected a row number below ${this.height}, found ${at}.`);
    return row;
  };
  nativeFrame.toObjects = function (this: NativeFrame): Record<string, unknown>[] {
    const names = this.columns;
    return this.toRows().map((row) => Object.fromEntries(row.map((value, at) => [names[at], value])));
  };
}

/** From now on, decimals leave polars as exact text, and integers too large for a number as bigints. */
export function keepValuesExact(): void {
  repairSeries();
  repairFrames();
}
