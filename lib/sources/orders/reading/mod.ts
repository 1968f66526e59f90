/** How a file among the orders is read: by its layout if it has one, else by inference, and then by the settings. */
import type { Dataset } from "../../../ingest/dataset.ts";
import type { FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { digest } from "../../../workspace/digest.ts";
import { layoutHeaders } from "../../layouts/choose.ts";
import { layoutTexts } from "../../layouts/layout_files.ts";
import { datasetOf, inferList, inferReading, KNOWN_HEADERS } from "../infer/mod.ts";
import { PRICES, READING_FACTS } from "../inputs.ts";
import { lineRoleOf } from "../line_roles.ts";
import type { OrderOptions } from "../settings.ts";
import { readByLayout } from "./by_layout.ts";
import { layoutOf, layouts } from "./layouts.ts";
import { hasPhoneIds } from "./phone_ids.ts";
import { withSettings } from "./with_settings.ts";

/** Raise this with any change to `infer/` or `reading/` that reads some file differently. Lakes then catch up. */
const EDITION = 7;

let layoutsDigest: string | undefined;

function edition(): string {
  layoutsDigest ??= digest([...layoutTexts("orders")]);
  return `${EDITION} ${layoutsDigest}`;
}

function byLayout(dataset: string, sample: FileSample): Interpretation | undefined {
  const { layout: setting }: OrderOptions = sample.options;
  const layout = layoutOf(sample.headers, sample.rows, setting);
  return layout?.dataset === dataset ? readByLayout(layout, sample) : undefined;
}

export function interpretOrders(sample: FileSample): Interpretation {
  const reading = withSettings(byLayout("orders", sample) ?? inferReading(sample), sample);
  const { columns, values } = reading;
  if (hasPhoneIds(reading, sample)) values.has_phone_ids = [{ value: "true" }];
  // A record has all of its order, or names it by its id.
  if (columns.order_key) return reading;
  const lacks = {
    lacks_order_id: !columns.order_id,
    lacks_date: !columns.sold_at,
    lacks_price: !PRICES.some((price) => columns[price]),
  };
  for (const [fact, isTrue] of Object.entries(lacks)) {
    if (isTrue) values[fact] = [{ value: "true" }];
  }
  if (!columns.quantity) values.quantity = [...values.quantity ?? [], { value: "1" }];
  return reading;
}

/** The fields of the contract of order lines that say how its files are read. */
export const ORDER_READING: Pick<Dataset, "interpreter" | "lineRoleOf"> = {
  lineRoleOf,
  interpreter: {
    edition,
    knownHeaders: () => [...KNOWN_HEADERS, ...layoutHeaders(layouts())],
    facts: Object.keys(READING_FACTS),
    interpret: interpretOrders,
  },
};

/** The same for a list of products or customers. */
export const listReading = (dataset: "products" | "customers"): Pick<Dataset, "interpreter"> => ({
  interpreter: {
    edition,
    knownHeaders: () => [],
    interpret: (sample) => byLayout(dataset, sample) ?? inferList(dataset, sample),
  },
});

/** Whether a file holds orders, products or customers. */
export function datasetByHeaders(file: string, headers: readonly string[], options: OrderOptions): string {
  return layoutOf(headers, [], options.layout)?.dataset ?? datasetOf(file, headers, options);
}
