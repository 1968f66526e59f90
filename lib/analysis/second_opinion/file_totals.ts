/** A data file never changes, so the totals of its rows are worked out only once. */
import { basename } from "node:path";
import pl from "nodejs-polars";
import type { DataFile } from "../../lake/table.ts";
import { amountOf, decimalText } from "../../present/control/amounts.ts";
import { digest } from "../../workspace/digest.ts";
import { AMOUNT } from "./scan.ts";

/** The totals of one source in one currency. They leave polars as text, which loses no digit. */
export interface Total {
  source: string;
  currency: string;
  lines: string;
  units: string;
  net: string;
}

/** By a digest of the file's name and of how it was read. */
export type TotalsByFile = Record<string, Total[]>;

export const keyOf = ({ source, currency }: Pick<Total, "source" | "currency">): string =>
  `${source} ${currency}`;

/** Adds up rows of `lines`, `quantity` and `net_amount`. Streaming keeps them out of memory. */
export function addUp<Label extends string>(
  sales: pl.LazyDataFrame,
  per: Label[],
): (Total & Record<Label, string>)[] {
  const totals = sales.groupBy(per).agg(
    pl.col("lines").cast(pl.Int64).sum(),
    pl.col("quantity").sum().alias("units"),
    pl.col("net_amount").cast(AMOUNT).sum().alias("net"),
  );
  const asText = totals.select(pl.col("*").cast(pl.String));
  return asText.collectSync({ engine: "streaming" })
    .toRecords() as unknown as (Total & Record<Label, string>)[];
}

export class FileTotals {
  /** Those of the files that were asked for, to be handed to the next comparison. */
  readonly used: TotalsByFile = {};

  constructor(private readonly earlier: TotalsByFile) {}

  /** The totals of all the files together. `method` holds all that the rows of `salesIn` depend on, but the file. */
  of(files: readonly DataFile[], method: unknown, salesIn: (file: DataFile) => pl.LazyDataFrame): Total[] {
    const idOf = ({ path }: DataFile): string => digest(method, basename(path));
    const unread = files.filter((file) => !this.earlier[idOf(file)]);
    const parts = unread.map((file, at) => salesIn(file).withColumns(pl.lit(at).cast(pl.Int32).alias("at")));
    const read = parts.length === 0
      ? []
      : addUp(pl.concat(parts, { rechunk: false, parallel: true, how: "vertical" }), [
        "at",
        "source",
        "currency",
      ]);
    for (const file of files) this.used[idOf(file)] = this.earlier[idOf(file)] ?? [];
    for (const { at, ...total } of read) this.used[idOf(unread[Number(at)])].push(total);
    return merged(files.flatMap((file) => this.used[idOf(file)]));
  }
}

function merged(totals: readonly Total[]): Total[] {
  return [...Map.groupBy(totals, keyOf).values()].map((parts) => {
    const sum = (valueOf: (part: Total) => bigint): bigint =>
      parts.reduce((sum, part) => sum + valueOf(part), 0n);
    return {
      ...parts[0],
      lines: String(sum(({ lines }) => BigInt(lines))),
      units: String(sum(({ units }) => BigInt(units))),
      net: decimalText(sum(({ net }) => amountOf(net))),
    };
  });
}
