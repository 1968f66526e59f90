import pl from "nodejs-polars";
import { TillhouseError } from "../../workspace/errors.ts";
import { amountOf, PER_UNIT } from "./amounts.ts";
import type { Cube, Sums } from "./cube.ts";

/** A float's error is far less than a half up to here, so rounding it gives the exact whole number. */
const MOST_IN_FLOAT = 2 ** 46;

/** A frame as a page holds it. Its columns of text are labels, and the others are sums. */
export function packed(frame: pl.DataFrame, { sortsByLabels = false } = {}): Cube {
  const labels = frame.getColumns().filter(({ dtype }) => dtype.variant === "String").map(numbered);
  const sums = frame.getColumns().filter(({ dtype }) => dtype.variant !== "String");
  const coded = pl.DataFrame([...labels.map(({ codes }) => codes), ...sums]);
  const rows = sortsByLabels ? coded.sort(labels.map(({ name }) => name)) : coded;
  return {
    labels: Object.fromEntries(
      labels.map(({ name, values }) => [name, { values, codes: numbersOf(rows.getColumn(name)) }]),
    ),
    sums: Object.fromEntries(sums.map(({ name }) => [name, packedSums(rows.getColumn(name))])),
  };
}

/** Values leave polars one by one, which is slow, unless they are numbers in a typed array. */
function numbersOf(column: pl.Series): number[] {
  const floats = column.cast(pl.Float64).toTypedArray() as Float64Array;
  // `Array.from` is several times slower.
  const numbers = new Array<number>(floats.length);
  for (let at = 0; at < floats.length; at++) numbers[at] = floats[at];
  return numbers;
}

/** The different texts of a column in their order, and each row's position among them. */
function numbered(column: pl.Series): { name: string; values: string[]; codes: pl.Series } {
  const { name } = column;
  const rows = column.alias("text").toFrame().select(pl.col("text").fillNull(pl.lit("null")));
  const texts = rows.getColumn("text").unique().sort();
  const positions = texts.toFrame().withRowIndex("code");
  const codes = rows.join(positions, { on: "text", how: "left", maintainOrder: "left" }).getColumn("code");
  return { name, values: texts.toArray().map(String), codes: codes.alias(name) };
}

function packedSums(column: pl.Series): Sums {
  const isDecimal = column.dtype.variant === "Decimal";
  if (!isDecimal && !column.dtype.variant.includes("Int")) {
    throw new TillhouseError(
      `Expected money or whole numbers in the column ${column.name}, found ${column.dtype.variant}, ` +
        "which would not add up exactly. Cast it to decimal(18, 4).",
    );
  }
  const values = quickValues(column) ?? exactValues(column);
  const divides = (factor: number, value: number | bigint): boolean =>
    typeof value === "number" ? value % factor === 0 : value % BigInt(factor) === 0n;
  const factor = [10_000, 100, 1].find((one) => values.every((value) => divides(one, value)))!;
  const divided = (value: number | bigint): number | string => {
    if (typeof value === "number") return value / factor;
    const quotient = value / BigInt(factor);
    return Number.isSafeInteger(Number(quotient)) ? Number(quotient) : String(quotient);
  };
  return { isDecimal, factor, values: values.map(divided) };
}

/** The whole numbers, or the amounts in ten-thousandths. It is undefined where a float could be off by one. */
function quickValues(column: pl.Series): (number | bigint)[] | undefined {
  const { variant, scale = 0 } = column.dtype as { variant: string; scale?: number };
  if (scale > 4) return undefined;
  const perUnit = variant === "Decimal" ? Number(PER_UNIT) : 1;
  const values = numbersOf(column.cast(pl.Float64).fillNull("zero")).map((value) =>
    Math.round(value * perUnit)
  );
  return values.every((value) => Math.abs(value) < MOST_IN_FLOAT) ? values : undefined;
}

function exactValues(column: pl.Series): bigint[] {
  const isDecimal = column.dtype.variant === "Decimal";
  return column.toArray().map((value) => isDecimal ? amountOf(String(value ?? 0)) : BigInt(value ?? 0));
}
