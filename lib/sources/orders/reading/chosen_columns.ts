/** The setting `columns`, over a layout's. */
import { chosenHeaders } from "../../../ingest/headers.ts";
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { Refusal } from "../../../ingest/refusal.ts";
import { headersRead } from "../../layouts/interpret.ts";
import type { Layout } from "../../layouts/layout.ts";
import { isMoney, PRICES } from "../inputs.ts";
import type { OrderOptions } from "../settings.ts";

const bearsOnMoney = (column: string): boolean => isMoney(column) || column.startsWith("discount_");

/** Calling a line's gross amount its total only says that it is no unit's price, which the layout says too. */
function isWholeLineEitherWay(
  column: string,
  header: number | undefined,
  { columns }: Interpretation,
  chosen: ReadonlyMap<string, number[]>,
): boolean {
  return column === "line_total" && header !== undefined && columns.line_gross?.header === header &&
    !chosen.has("line_gross");
}

/** The settings win. One that gives the layout's money another meaning is probably a mistake, so it asks. */
export function withChosenColumns(
  byLayout: Interpretation,
  layout: Layout,
  sample: FileSample,
): Interpretation {
  const { headers, settingsPath } = sample;
  const options: OrderOptions = sample.options;
  const chosen = chosenHeaders(headers, options);
  const reading = structuredClone(byLayout);
  const conflicts: string[] = [];
  for (const [column, found] of chosen) {
    const [header] = found;
    if (found.length > 1) {
      const choices = found.map((at) => JSON.stringify(headers[at])).join(" or ");
      throw new Refusal(`${column} could be ${choices}. Name only one in ${settingsPath}.columns.`);
    }
    if (headersRead(byLayout.columns[column]).includes(header)) continue;
    if (isWholeLineEitherWay(column, header, byLayout, chosen)) continue;
    delete reading.columns[column];
    delete reading.values[column];
    if (header === undefined) continue;
    reading.columns[column] = { header };

    const meanings = Object.keys(byLayout.columns).filter((other) =>
      byLayout.columns[other].header === header
    );
    const rivals = PRICES.includes(column) ? PRICES : [];
    for (const other of [...meanings.filter(bearsOnMoney), ...rivals].filter((one) => !chosen.has(one))) {
      delete reading.columns[other];
      delete reading.values[other];
    }
    if (layout.dataset !== "orders" || ![column, ...meanings].some(bearsOnMoney)) continue;
    const isReplaced = column in byLayout.columns || rivals.length > 0;
    if (meanings.length === 0 && !isReplaced) continue;
    const usually = meanings.length > 0 ? `it is ${meanings[0]}` : "it is not";
    const quoted = JSON.stringify(headers[header]);
    conflicts.push(
      `${quoted} was read as ${column}, as the settings say, but in ${layout.title} ${usually}.`,
    );
  }
  if (conflicts.length > 0 && options.layout !== layout.name) {
    reading.questions.push({
      question: `${conflicts.join(" ")} To follow the layout, take that out of ${settingsPath}.columns. ` +
        `To keep it, set ${settingsPath}.layout to ${layout.name}.`,
      setting: `${settingsPath}.columns`,
      stake: "sales",
    });
  }
  if ("sold_at" in layout.columns && !reading.columns.sold_at && !chosen.has("sold_at")) {
    const expected = JSON.stringify(layout.columns.sold_at[0].header);
    throw new Refusal(
      `it is ${layout.title}, but no header gives sold_at. Export it with ${expected}, ` +
        `or name another header as ${settingsPath}.columns.sold_at.`,
    );
  }
  return reading;
}
