/** Makes sums fit a page, by giving up single days first, and then all labels but the largest. */
import { TillhouseError } from "../../workspace/errors.ts";
import { pl } from "../frames.ts";
import { alikeSlices, type Scope, type Slice } from "./choice.ts";
import type { Cube } from "./cube.ts";
import { packed } from "./pack.ts";
import { ALL_TIME, distinctRanges, monthEnd, namedRanges, plusDays, type Range, UNDATED } from "./periods.ts";

/** Sums by `date`, `channel`, `source` and labels, all of which are text. */
export interface Totals {
  frame: pl.DataFrame;
  /** As in a cube. */
  starts?: string[];
}

const RECENT_DAYS = 90;
const LEADERS = [1000, 250, 50, 20, 10, 3];

/** A column name that no query is likely to have. */
const NUMBER = "#";

/** The fewest spans that every named period and comparison is made of. */
export function namedStarts({ firstSale, lastSale }: Scope): string[] {
  const ends = distinctRanges(lastSale).flatMap(({ from, to }) =>
    to === ALL_TIME.to ? [] : [from, plusDays(to, 1)]
  );
  return [...new Set([UNDATED, firstSale, ...ends])].sort();
}

/** Those, cut further into months and recent days, which is enough for the trend of every named period. */
export function trendStarts(scope: Scope): string[] {
  const starts = new Set(namedStarts(scope));
  for (let day = scope.firstSale; day <= scope.lastSale; day = plusDays(monthEnd(day), 1)) starts.add(day);
  for (let back = 0; back < RECENT_DAYS; back++) starts.add(plusDays(scope.lastSale, -back));
  return [...starts].sort();
}

export function inRange(frame: pl.DataFrame, { from, to }: Range): pl.DataFrame {
  return frame.filter(pl.col("date").gtEq(pl.lit(from)).and(pl.col("date").ltEq(pl.lit(to))));
}

export function inSlice(frame: pl.DataFrame, { channel, source }: Slice): pl.DataFrame {
  const inChannel = channel ? frame.filter(pl.col("channel").eq(pl.lit(channel))) : frame;
  return source ? inChannel.filter(pl.col("source").eq(pl.lit(source))) : inChannel;
}

/** More rows of so many columns cannot fit, since every value takes at least a digit and a comma. */
export const mostRows = (bytes: number, columns: number): number => Math.floor(bytes / (2 * columns));

/** The cube of all these totals, unless it would take more than `bytes`. */
export function cubeWithin({ frame, starts }: Totals, bytes: number): Cube | undefined {
  if (frame.height > mostRows(bytes, frame.width)) return undefined;
  const cube = { ...packed(frame, { sortsByLabels: true }), starts };
  return new TextEncoder().encode(JSON.stringify(cube)).length <= bytes ? cube : undefined;
}

/** The most detailed cube that takes at most `bytes`. `label` is the one whose smaller values may be left out. */
export function fitted(totals: Totals, scope: Scope, bytes: number, label?: string): Cube {
  for (const attempt of attempts(totals, scope, label)) {
    const cube = cubeWithin(attempt, bytes);
    if (cube) return { ...cube, leaders: attempt.leaders };
  }
  const labels = labelsIn(totals.frame).join(", ");
  throw new TillhouseError(
    `The sums by ${labels} do not fit in ${bytes} bytes. Use fewer labels, or raise bytes.`,
  );
}

function* attempts(totals: Totals, scope: Scope, label?: string): Generator<Totals & { leaders?: number }> {
  yield totals;
  if (!totals.starts) yield inSpans(totals.frame, trendStarts(scope));
  const starts = namedStarts(scope);
  const isCoarsest = totals.starts?.length === starts.length;
  const { frame } = isCoarsest ? totals : inSpans(totals.frame, starts);
  if (!isCoarsest) yield { frame, starts };
  if (!label) return;
  const places = bestPlaces(frame, scope, label);
  for (const leaders of LEADERS) {
    const kept = places.filter(pl.col("place").lt(leaders)).select(label);
    yield { frame: frame.join(kept, { on: label, how: "semi" }), starts, leaders };
  }
}

const labelsIn = (frame: pl.DataFrame): string[] =>
  frame.getColumns().filter(({ dtype }) => dtype.variant === "String").map(({ name }) => name);

const sumsIn = (frame: pl.DataFrame): string[] =>
  frame.columns.filter((name) => !labelsIn(frame).includes(name));

const summed = (frame: pl.DataFrame, by: string[], sums: string[]): pl.DataFrame =>
  frame.groupBy(by).agg(...sums.map((name) => pl.col(name).sum()));

function inSpans(frame: pl.DataFrame, starts: string[]): Totals {
  const days = frame.getColumn("date").unique().toArray().map(String);
  const spans = pl.DataFrame({
    date: days,
    start: days.map((day) => starts.findLast((start) => start <= day)),
  });
  const moved = frame.join(spans, { on: "date" }).drop("date").rename({ start: "date" });
  return { frame: summed(moved, labelsIn(frame), sumsIn(frame)), starts };
}

/** For each leading value of a label, its best `place` by any sum, in any named period, channel and source. */
function bestPlaces(frame: pl.DataFrame, scope: Scope, label: string): pl.DataFrame {
  const ranges = new Map(namedRanges(scope.lastSale).map(({ range }) => [range.from + range.to, range]));
  // Polars groups and sorts by a number several times as fast as by a text.
  const numbers = frame.select(label).unique().sort(label).withRowIndex(NUMBER);
  const numbered = frame.join(numbers, { on: label });
  const sums = sumsIn(frame);
  const rankings = [...ranges.values()].flatMap((range) => {
    const rows = inRange(numbered, range).select("channel", "source", NUMBER, ...sums);
    return alikeSlices(scope).flatMap(([slice]) => {
      const totals = summed(inSlice(rows, slice), [NUMBER], sums).lazy();
      return sums.map((name) =>
        totals.sort([name, NUMBER], [true, false]).head(LEADERS[0]).select(NUMBER).collectSync().withRowIndex(
          "place",
        )
      );
    });
  });
  return pl.concat(rankings).groupBy(NUMBER).agg(pl.col("place").min()).join(numbers, { on: NUMBER });
}
