import { bucketsOf, within } from "../buckets.ts";
import type { Selection } from "../choice.ts";
import { canTell, groupsOf, totalOf } from "../cube.ts";
import type { Cube } from "../cube.ts";
import { daysBetween, dayText, plusDays, rangeText, yearBefore } from "../periods.ts";
import type { Range } from "../periods.ts";
import {
  captionHtml,
  drawnValue,
  legendHtml,
  NO_SALES,
  noteHtml,
  PALETTE,
  sumText,
  TOO_LARGE,
} from "./parts.ts";
import type { Answer } from "./parts.ts";

export interface TrendView {
  title: string;
  value: string;
}

export const EARLIER_COLOUR = "#111820";

/** Bars for the period, and a line for the one that it is compared with. */
export function trendView(
  { cube }: { cube: Cube },
  { title, value }: TrendView,
  selection: Selection,
): Answer {
  const { range, compared } = selection;
  const cut = canTell(cube, range) ? bucketsOf(cube, selection) : undefined;
  if (!cut) return { html: captionHtml(title) + noteHtml(TOO_LARGE) };
  const { unit, buckets } = cut;
  const days = groupsOf(cube, selection, range, ["date"]);
  if (days.length === 0) return { html: captionHtml(title) + noteHtml(NO_SALES) };
  if (buckets.filter((bucket) => within(days, bucket).length > 0).length < 2) {
    return {
      html: captionHtml(title) + noteHtml(`It all falls in one ${unit}, so there is no trend to draw.`),
    };
  }

  const earlierDays = compared ? groupsOf(cube, selection, compared, ["date"]) : [];
  const write = (sum: bigint): string => sumText(sum, cube, value, selection);
  const rows = buckets.map((bucket) => {
    const now = totalOf(within(days, bucket), value);
    const earlier = counterpart(bucket, unit, selection);
    const before = earlier && canTell(cube, earlier)
      ? totalOf(within(earlierDays, earlier), value)
      : undefined;
    const earlierTip = before === undefined ? "" : `; ${rangeText(earlier!)}: ${write(before)}`;
    return {
      day: bucket.from,
      label: unit === "month" ? dayText(bucket.from).slice(-8) : dayText(bucket.from).slice(0, -5),
      value: drawnValue(now, cube, value),
      before: before === undefined ? null : drawnValue(before, cube, value),
      weight: bucket.isPartial ? 0.45 : 1,
      tip: `${rangeText(bucket)}: ${write(now)}${earlierTip}`,
    };
  });
  const undrawn = totalOf(days, value) - totalOf(buckets.flatMap((bucket) => within(days, bucket)), value);
  const notes = [
    cube.sums[value].isDecimal && `In ${selection.scope.currency}.`,
    buckets.some(({ isPartial }) => isPartial) && `A paler bar is only part of a ${unit}.`,
    undrawn !== 0n && `${write(undrawn)} has no readable date, or a future one, and is not drawn.`,
  ];
  const series = compared && rows.some(({ before }) => before !== null)
    ? [{ name: rangeText(range), colour: PALETTE[0] }, {
      name: rangeText(compared),
      colour: EARLIER_COLOUR,
      isDashed: true,
    }]
    : [];
  return {
    html: captionHtml(`${title} by ${unit}`, notes.filter(Boolean).join(" ")) + legendHtml(series),
    rows,
  };
}

/** The days of the earlier period that stand where the bucket's do in its own. */
function counterpart(bucket: Range, unit: string, { range, compared, scope }: Selection): Range | undefined {
  if (!compared) return undefined;
  const shift = daysBetween(range.from, compared.from);
  const earlier = unit === "month" && yearBefore(range).from === compared.from
    ? yearBefore(bucket)
    : { from: plusDays(bucket.from, shift), to: plusDays(bucket.to, shift) };
  const to = earlier.to < compared.to ? earlier.to : compared.to;
  return earlier.from <= to && to >= scope.firstSale ? { from: earlier.from, to } : undefined;
}
