/** Works out what the columns mean in an order export that has no layout. */
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { Refusal } from "../../../ingest/refusal.ts";
import { ORDER_COLUMNS } from "../inputs.ts";
import { Draft } from "./draft.ts";
import { bestOf, rankOf } from "./vocabulary.ts";

export { datasetOf } from "./datasets.ts";
export { KNOWN_HEADERS } from "./vocabulary.ts";

export function inferReading(sample: FileSample): Interpretation {
  const draft = new Draft(sample);
  for (const name of Object.keys(ORDER_COLUMNS)) {
    draft.assign(name, bestOf(draft.free, (column) => rankOf(name, column))[0]);
  }
  if (!draft.column("sold_at")) throw new Refusal("no header gives sold_at.");
  return draft.reading;
}
