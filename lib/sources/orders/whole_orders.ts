/** The rows of an order only mean something together. These are the steps, in `steps/`, that look at them so. */
import { join as joinPath } from "node:path";
import { join, name, names, type Part, type Sql, sql } from "../../engine/sql.ts";
import type { Grouping, Shortcut, Step } from "../../model/contract/grouping.ts";
import { gives } from "../../model/contract/typed_rows.ts";
import { fillIn } from "../../model/sql/template.ts";
import { remembered } from "../../workspace/remembered.ts";
import { discountOff } from "./amounts.ts";
import { ORDER_AMOUNTS } from "./inputs.ts";
import { orderProducts } from "./master_data.ts";

/** A row that leaves one of these blank takes it from its order's leading row. `order_fields` covers them all. */
const INHERITED = [
  "order_status",
  "status_meaning",
  "payment_method",
  "customer_id",
  "given_customer_id",
  "customer_name",
  "email",
  "country",
  "ship_city",
  "ship_state",
  "ship_postal_code",
];

/**
 * A row's part of an order's amount, by its weight. It is the difference of two rounded running shares, so it is
 * whole cents, and the parts add up exactly.
 */
function shareOf(column: string): Sql {
  const amount = name(column);
  const upTo = (weight: Sql): Sql =>
    sql`case
      when ${weight} = 0 then 0
      when ${weight} = order_weight then ${amount}
      else prorate(${amount}, ${weight}, order_weight, 2)
    end`;
  const after = upTo(sql`weight_so_far`);
  const before = upTo(sql`cast(weight_so_far - weight as decimal(18,4))`);
  return sql`case when ${amount} <> 0 then ${after} - ${before} else 0 end`;
}

/** What a row's implied return takes back of one kind of charge. */
function refunded(ofRow: string, ofOrder: string): Sql {
  const rowCharge = name(ofRow);
  const orderCharge = name(ofOrder);
  return sql`cast(case
    when is_whole then -${rowCharge}
    when is_bare then -cast(round(times(${orderCharge}, refunded_share), 2) as decimal(18,4))
    else 0
  end as decimal(18,4))`;
}

/** What the steps name with `$`, besides each other. */
const FRAGMENTS: Record<string, Part> = {
  products: orderProducts,
  discount_off_list_price: discountOff(name("list_value")),
  share_of_unpriced_amount: shareOf("unpriced_amount"),
  share_of_discount: shareOf("discount"),
  share_of_charges: shareOf("charges_in_goods"),
  refunded_shipping: refunded("shipping_amount", "order_shipping"),
  refunded_tax: refunded("tax_amount", "order_tax"),
  refunded_tip: refunded("tip_amount", "order_tip"),
  refunded_gift_cards: refunded("gift_card_amount", "order_gift_cards"),
  refunded_fee: refunded("fee_amount", "order_fee"),
  // An inferred return has these as the row that implies it has them.
  shared_columns: names([
    "source_system",
    "order_id",
    "order_repeat",
    "channel",
    "currency",
    "currency_doubt",
    "is_email_valid",
    "is_named_goods",
    "is_counted",
    ...INHERITED.filter((column) => column !== "given_customer_id"),
    "_warnings",
    "_delivery",
    "_batch",
    "_line",
  ]),
};

const textOfStep = remembered((file) =>
  Deno.readTextFileSync(joinPath(import.meta.dirname!, "steps", `${file}.sql`))
);

/** A step's rows are stored for the later ones. Files that only this step reads run within it, as `subqueries`. */
function step(file: string, subqueries: readonly string[] = []): Step {
  return {
    name: file,
    query(relations) {
      const parts = { ...FRAGMENTS, ...relations };
      for (const subquery of subqueries) {
        const query = fillIn(textOfStep(subquery), parts);
        parts[subquery] = sql`(${query})`;
      }
      return fillIn(textOfStep(file), parts);
    },
  };
}

const OTHER_AMOUNTS = [...Object.keys(ORDER_AMOUNTS), "line_refund", "refunded_quantity"]
  .filter((column) => column !== "order_discount");
const hasNoOtherAmount = join(names(OTHER_AMOUNTS).map((column) => sql`coalesce(${column}, 0) = 0`), " and ");

/** A plain order has whole rows, and states nothing for itself but perhaps a discount. */
const PLAIN_ORDERS: Shortcut = {
  suits: ({ reading }) =>
    !["order_subtotal", "order_total", "order_key"].some((input) => gives(reading, input)),
  standsAlone: sql`row_kind in ('line', 'charge') and sold_at is not null and ${hasNoOtherAmount}
    and order_subtotal is null and order_total is null and order_key is null
    and lacks_price is not true and lacks_order_id is not true
    and coalesce(status_meaning, '') not in ('refunded', 'partly_refunded')
    and (coalesce(order_discount, 0) = 0 or not is_return)`,
  agreeOn: [sql`quick_hash(order_fields, sold_on, is_return, is_currency_stated)`],
  needsAmending: sql`order_discount <> 0`,
  outline: {
    order_number: sql`order_number`,
    order_discount: sql`abs(order_discount)`,
    weight: sql`cast(case when row_kind = 'charge' then 0 else greatest(value, 0) end as decimal(18,4))`,
  },
  amendments: step("plain_discounts"),
  amended: {
    discount_amount: sql`discount_amount + coalesce(discount_share, 0)`,
    net_amount: sql`net_amount - coalesce(discount_share, 0)`,
  },
};

export const WHOLE_ORDERS: Grouping = {
  number: { input: "order_id", column: "order_number" },
  versionKey: ["source_system", "order_number", "thread", "line_key", "line_place"],
  compare: [step("outdated"), step("dated"), step("threaded"), step("parts"), step("versions")],
  complete: [
    step("members"),
    step("sums"),
    step("orders"),
    step("shares", ["occurrences", "spread"]),
    step("record_amounts"),
    step("refund_sums"),
    step("refunds"),
    step("with_returns", ["lines"]),
  ],
  isInferred: sql`is_inferred`,
  lookup: { table: orderProducts, isNeededBy: ({ reading }) => "lacks_price" in reading.values },
  shortcut: PLAIN_ORDERS,
};
