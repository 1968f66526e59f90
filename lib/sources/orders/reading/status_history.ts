/** A file that repeats a line each time its status changes. Only the line's latest row counts. */
import type { FileSample, Interpretation, LineParts } from "../../../ingest/interpretation.ts";
import { PRICES } from "../inputs.ts";

const LINE_COLUMNS = ["order_id", "sku", "product_name", "quantity", ...PRICES];

const STAGES = [
  /^(new|created|placed|open|pending|awaiting|ordered)/i,
  /^(paid|confirm|approved|process)/i,
  /^(shipped|dispatched|sent|in.transit)/i,
  /^(delivered|complete)/i,
  /^(cancel|refund|return)/i,
];

/** A history is taken to run forwards, unless its lines mostly go back from a later stage to an earlier one. */
function runsForwards(rows: FileSample["rows"], key: number[], status: number): boolean {
  const stages = new Map<string, number>();
  let lead = 0;
  for (const row of rows) {
    const stage = STAGES.findIndex((words) => words.test(row[status] ?? ""));
    if (stage < 0) continue;
    const line = JSON.stringify(key.map((at) => row[at]));
    lead += Math.sign(stage - (stages.get(line) ?? stage));
    stages.set(line, stage);
  }
  return lead >= 0;
}

/** Nothing for a file without order numbers or statuses, which cannot be a history. */
export function historyParts({ columns }: Interpretation, { rows }: FileSample): LineParts | undefined {
  if (!columns.order_id || !columns.order_status) return undefined;
  const key = [...new Set(LINE_COLUMNS.flatMap((name) => columns[name]?.header ?? []))];
  return {
    key,
    when: [{ header: columns.order_id.header, oneOf: [""], not: true }],
    sums: [],
    laterValues: { row_type: "ignore" },
    startsAtEnd: runsForwards(rows, key, columns.order_status.header),
  };
}
