/** Interprets a file that has a known layout. */
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import type { DateOrder } from "../../../ingest/options.ts";
import { zoneNamed } from "../../../ingest/zones.ts";
import { declaredReading, withCodes } from "../../layouts/interpret.ts";
import { LayoutHeaders } from "../../layouts/layout_headers.ts";
import { currencyIn, inferReading } from "../infer/mod.ts";
import { PRICES } from "../inputs.ts";
import type { OrderOptions } from "../settings.ts";
import type { OrderLayout } from "./layout.ts";
import { withChosenColumns } from "./chosen_columns.ts";
import { statusRules } from "./with_settings.ts";

export function readByLayout(layout: OrderLayout, sample: FileSample): Interpretation {
  const options: OrderOptions = sample.options;
  const found = new LayoutHeaders(layout, sample.headers);
  const declared = declaredReading(layout, found, options);
  const reading = layout.infers_columns ? withInferredColumns(declared, sample) : declared;
  reading.dateOrder = provenDateOrder(sample, found.positions(layout.other_dates)) ?? layout.date_order ??
    reading.dateOrder;
  const rowTypes = found.possible(layout.rows).map(({ type, when }) => ({ value: type, when }));
  if (rowTypes.length > 0) reading.values.row_type = rowTypes;
  const amount = PRICES.map((price) => reading.columns[price]).find(Boolean);
  const currency = layout.currency ?? (amount && currencyIn(sample.headers[amount.header]));
  if (currency) reading.values.feed_currency = [{ value: currency }];
  const partsWhen = layout.line_parts && found.condition(layout.line_parts.when);
  if (layout.line_parts && partsWhen) {
    const { key, key_column: keyColumn, sums } = layout.line_parts;
    reading.lineParts = {
      key: found.positions(key),
      ...keyColumn && { keyColumn },
      when: partsWhen,
      sums,
      laterValues: { row_type: "ignore" },
    };
  }
  if (options.layout !== layout.name) {
    const setting = `${sample.settingsPath}.layout`;
    const doubts = layout.doubts.filter(({ without }) => found.positions(without).length === 0);
    for (const { question, stake, when } of found.possible(doubts)) {
      const answer = `To accept that, set ${setting} to ${layout.name}.`;
      reading.questions.push({ question: `${question} ${answer}`, setting, stake, when });
    }
  } else if (reading.columns.order_key) reading.values.is_layout_accepted = [{ value: "true" }];
  if (layout.timezone_header) readZone(reading, sample, found.position(layout.timezone_header));

  const chosen = layout.infers_columns
    ? reading
    : withCodes(withChosenColumns(reading, layout, sample), layout);
  const meanings = [...chosen.values.status_meaning ?? [], ...statusRules(chosen, layout.statuses)];
  if (meanings.length > 0) chosen.values.status_meaning = meanings;
  return chosen;
}

function withInferredColumns({ layout, notes }: Interpretation, sample: FileSample): Interpretation {
  const inferred = inferReading(sample);
  return { ...inferred, layout, notes: [...notes, ...inferred.notes] };
}

/** The order that some date under these headers proves, if none proves the other. */
function provenDateOrder({ rows }: FileSample, headers: readonly number[]): DateOrder | undefined {
  const proven = new Set<DateOrder>();
  for (const cell of rows.flatMap((row) => headers.map((at) => row[at]))) {
    const [, first, second] = cell?.match(/^(\d\d?)[/.-](\d\d?)[/.-]\d\d/) ?? [];
    if (Number(first) > 12) proven.add("dmy");
    if (Number(second) > 12) proven.add("mdy");
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** A zone that the file names is as good as an offset, so it wins over the setting. */
function readZone(reading: Interpretation, sample: FileSample, header: number | undefined): void {
  if (header === undefined) return;
  const names = new Set(sample.rows.flatMap((row) => row[header] ?? []));
  names.delete(sample.headers[header]);
  const zones = new Set([...names].map(zoneNamed));
  const [zone] = zones;
  if (zones.size === 1 && zone) reading.timezone = zone;
  else if (zones.size > 0 && !sample.options.timezone) {
    const setting = `${sample.settingsPath}.timezone`;
    reading.questions.push({
      question:
        `${JSON.stringify(sample.headers[header])} does not name one known time zone, so the times were ` +
        `read in the workspace's. Set ${setting} to the zone that they are in, such as America/Chicago.`,
      setting,
      stake: "sales",
    });
  }
}
