/** The settings fill in the same fields as a layout or inference does, and win over either. */
import { feedOf } from "../../../ingest/dataset.ts";
import type { Condition, FileSample, Interpretation } from "../../../ingest/interpretation.ts";
import { STATUS_MEANINGS } from "../inputs.ts";
import type { OrderOptions, Statuses } from "../settings.ts";
import { historyParts } from "./status_history.ts";

type Rules = Interpretation["values"][string];

/** That the file's own text for a column is one of `texts`; nothing if it lacks the column. */
function isOneOf({ columns }: Interpretation, column: string, texts: string[]): Condition | undefined {
  const source = columns[column];
  return source && texts.length > 0
    ? [...source.when ?? [], { header: source.header, oneOf: texts }]
    : undefined;
}

/** The second status can only say that an order is void or refunded, which then wins over the first. */
export function statusRules(reading: Interpretation, statuses: Statuses): Rules {
  const rulesFor = (column: string, meanings: readonly string[]): Rules =>
    meanings.flatMap((value) => {
      const when = isOneOf(
        reading,
        column,
        Object.keys(statuses).filter((status) => statuses[status] === value),
      );
      return when ? [{ value, when }] : [];
    });
  return [
    ...rulesFor("order_status", ["cancelled"]),
    ...rulesFor("payment_status", ["cancelled", "refunded", "partly_refunded"]),
    ...rulesFor("order_status", STATUS_MEANINGS.filter((meaning) => meaning !== "cancelled")),
  ];
}

function chargeRules(reading: Interpretation, charges: NonNullable<OrderOptions["charges"]>): Rules {
  // A product that is named as goods and as a charge is goods.
  const kinds = Object.entries(charges).sort(([left], [right]) =>
    Number(right === "goods") - Number(left === "goods")
  );
  return kinds.flatMap(([value, products = []]) => {
    // A spreadsheet may have written the code 17850 as 17850.0.
    const codes = products.flatMap((product) =>
      /^\d+$/.test(product) ? [product, `${product}.0`] : [product]
    );
    return [isOneOf(reading, "sku", codes), isOneOf(reading, "product_name", products)]
      .flatMap((when) => when ? [{ value, when }] : []);
  });
}

export function withSettings(reading: Interpretation, sample: FileSample): Interpretation {
  const options: OrderOptions = sample.options;
  const values = { ...reading.values };
  const isNoLine = ({ value }: Rules[number]): boolean => value === "ignore" || value === "order";
  const isReturn = ({ value }: Rules[number]): boolean => value === "return";
  const isAlwaysReturn = (rule: Rules[number]): boolean => isReturn(rule) && !rule.when?.length;
  const stillHolds = (rule: Rules[number]): boolean => !(options.rows === "sales" && isAlwaysReturn(rule));
  const rowTypes = (values.row_type ?? []).filter(stillHolds);
  const lastNoLine = rowTypes.findLastIndex(isNoLine) + 1;
  const charges = chargeRules(reading, options.charges ?? {});
  const returns: Rules = options.rows === "returns" ? [{ value: "return" }] : [];
  values.row_type = [...rowTypes.slice(0, lastNoLine), ...charges, ...rowTypes.slice(lastNoLine), ...returns];

  // A row has one type, so a returned charge or order says by its status that it is a return.
  const takenRows = values.row_type.filter((rule) => rule.value !== "ignore" && !isReturn(rule));
  const returnedCharges = values.row_type.filter(isReturn).flatMap(({ when = [] }) =>
    takenRows.map((taken) => ({ value: "return", when: [...when, ...taken.when ?? []] }))
  );
  values.status_meaning = [
    ...statusRules(reading, options.statuses ?? {}),
    ...(values.status_meaning ?? []).filter(stillHolds),
    ...returnedCharges,
  ];

  const feed = feedOf(sample.file) ?? "orders";
  const currencies = options.currencies ?? {};
  const fixed = {
    feed_currency: Object.hasOwn(currencies, feed) ? currencies[feed] : options.currency,
    repeated_orders: options.repeated_orders,
    tax_included: options.tax_included,
  };
  for (const [fact, value] of Object.entries(fixed)) {
    if (value !== undefined) values[fact] = [{ value: String(value) }];
  }
  const lineParts = reading.lineParts ??
    (options.rows === "history" ? historyParts(reading, sample) : undefined);
  return {
    ...reading,
    ...lineParts && { lineParts },
    values: Object.fromEntries(Object.entries(values).filter(([, rules]) => rules.length > 0)),
  };
}
