/** From a row's price or total, and its own discount, to its amounts. What its order adds comes later. */
import { name, type Sql, sql } from "../../engine/sql.ts";
import { bigint, money, quantity, rate } from "../../lake/columns.ts";
import { type DerivedColumn, working } from "../../model/contract/spec.ts";
import { ORDER_COLUMNS } from "./inputs.ts";

type Step = Record<string, DerivedColumn>;

/** A return's numbers are negative, whichever sign the export gives them. */
const signed = (value: Sql): Sql => sql`case when is_return then -abs(${value}) else ${value} end`;

/** A discount moves an amount towards zero, whichever sign the export gives it. */
const towardsZero = (discount: Sql, amount: Sql): Sql =>
  sql`case when ${amount} < 0 then -abs(${discount}) else abs(${discount}) end`;

/** Whole units need no rounding, and small numbers multiply many times faster than large ones. */
const timesUnits = (amount: Sql): Sql =>
  sql`case
    when exact_quantity % 1 = 0 and abs(quantity) < 10000 and abs(${amount}) < 10000000
      then ${amount} * cast(quantity as int)
    else try_cast(round(times(${amount}, exact_quantity), 4) as decimal(18,4))
  end`;

const exactQuantity = signed(name("quantity"));

/** A row that stands for an order has the order's charges in its total. Tax inside the prices comes out later. */
const onTop = sql`abs(coalesce(shipping, 0)) - abs(coalesce(shipping_discount, 0))
  + abs(coalesce(fee, 0)) + abs(coalesce(tip, 0))
  + case when tax_included = 'true' then 0 else
    abs(coalesce(tax, 0)) + abs(coalesce(shipping_tax, 0))
    + case when row_kind = 'order' then abs(coalesce(order_tax, 0)) else 0 end end
  + case when row_kind <> 'order' then 0 else
    abs(coalesce(order_shipping, 0)) - abs(coalesce(order_shipping_discount, 0))
    + abs(coalesce(order_fee, 0)) + abs(coalesce(order_tip, 0)) + abs(coalesce(order_gift_cards, 0)) end`;
const chargesOnTop = towardsZero(onTop, name("line_total_charged"));

const SIGNED: Step = {
  exact_quantity: quantity("Units, with their fraction; negative for a return.", { as: exactQuantity }),
  quantity: bigint("The same as a whole number, rounded away from zero.", {
    as: sql`case when is_return then -ceil(abs(quantity)) else ceil(quantity) end`,
  }),
  unit_price: {
    ...ORDER_COLUMNS.unit_price,
    as: sql`case when is_return then abs(unit_price) else unit_price end`,
  },
  paid: working(money("The line's total as the file states it.", {
    as: signed(sql`coalesce(line_total, line_total_charged - ${chargesOnTop})`),
  })),
  // A bare 0.1 could be a tenth or a tenth of a percent, so it is not read.
  percent_off: working(rate("The line's percentage off.", {
    as: sql`case
      when matches(discount_percent, '^-?(100|\d\d?)([.,]\d+)? ?%?$')
        and not matches(discount_percent, '^-?0[.,]0*[1-9]\d*$')
        then replace(regexp_extract(discount_percent, '[\d.,]+', 0), ',', '.')
    end`,
  })),
};

const priceTimesUnits = timesUnits(name("unit_price"));
const signedGross = signed(name("line_gross"));
const unitDiscounts = timesUnits(name("unit_discount"));
const impliedDiscount =
  sql`case when total_is_discounted and abs(line_gross) > abs(line_total) then line_gross - line_total end`;

const LISTED: Step = {
  listed_gross: working(money("The line before discounts, by its price.", {
    as: sql`coalesce(${priceTimesUnits}, ${signedGross})`,
  })),
  discount: working(
    money("An amount off the whole line.", {
      as: sql`coalesce(discount, ${unitDiscounts}, ${impliedDiscount})`,
    }),
  ),
};

/** What comes off a line whose value before discounts is `gross`. A percentage is taken in whole cents. */
export function discountOff(gross: Sql): Sql {
  const amount = towardsZero(name("discount"), gross);
  return sql`coalesce(
    ${amount},
    prorate(${gross}, cast(percent_off as decimal(9,4)), 100, 2),
    cast(round(times(${gross}, cast(abs(discount_fraction) as decimal(11,10))), 4) as decimal(18,4)),
    0)`;
}

const listedDiscount = discountOff(name("listed_gross"));
const discountBeforePaid = towardsZero(name("discount"), name("paid"));

const DISCOUNTED: Step = {
  listed_net: working(money("The line after its own discount, by its price.", {
    as: sql`listed_gross - ${listedDiscount}`,
  })),
  paid_gross: working(money("The line before discounts, by its total.", {
    as: sql`case
      when discount is not null then paid + ${discountBeforePaid}
      when percent_off > 0 then coalesce(divide(times(paid, 100), 100 - percent_off, 2), paid)
      when discount_fraction <> 0 then coalesce(divide(paid, 1 - abs(discount_fraction), 2), paid)
      else paid
    end`,
  })),
};

/** A price is rounded, so a total that is within a cent a unit of it says the same more exactly. */
const totalAgrees =
  sql`abs(paid - listed_net) <= 0.01 * cast(least(greatest(abs(quantity), 1), 1000000) as int)`;

const VALUED: Step = {
  value: working(money("The row's own amount, after its own discount.", {
    as: sql`case
      when listed_net is null or ${totalAgrees} then paid
      when total_counts and paid <> listed_gross then paid
      else listed_net
    end`,
  })),
  gross_value: working(money("The same before that discount.", {
    as: sql`case
      when listed_gross is null then paid_gross
      when listed_gross = listed_net and ${totalAgrees} then paid
      when total_counts and abs(paid) > abs(listed_gross) then paid_gross
      else listed_gross
    end`,
  })),
  stated_difference: money(
    "What the file states less what we make it; 0 if they agree, null if it states nothing.",
    {
      as: sql`case
      when paid is null or listed_net is null then null
      when ${totalAgrees} or paid = listed_gross then 0
      else paid - listed_net
    end`,
    },
  ),
};

function charge(column: string): Sql {
  const amount = name(column);
  return signed(sql`coalesce(${amount}, 0)`);
}

const ownAmountAs = (kind: string): Sql =>
  sql`case when row_type = ${kind} then coalesce(value, 0) else 0 end`;
const ifIncluded = (tax: Sql): Sql => sql`case when tax_included = 'true' then ${tax} else 0 end`;

/** The sum of some amounts, as a column of charges. */
function charges(description: string, ...amounts: Sql[]): DerivedColumn {
  return money(description, { as: amounts.reduce((sum, amount) => sql`${sum} + ${amount}`) });
}

const taxInGoods = ifIncluded(charge("tax"));
const taxInShipping = ifIncluded(charge("shipping_tax"));
const shippingDiscount = signed(sql`abs(coalesce(shipping_discount, 0))`);

const SPLIT: Step = {
  gross_amount: money("The line's value before discounts.", {
    as: sql`case when row_kind = 'charge' then 0 else gross_value - ${taxInGoods} end`,
  }),
  discount_amount: money("The line's discount and its share of the order's.", {
    as: sql`case when row_kind = 'charge' then 0 else gross_value - value end`,
  }),
  net_amount: money("What was paid for the line's goods.", {
    as: sql`case when row_kind = 'charge' then 0 else value - ${taxInGoods} end`,
  }),
  unit_price: {
    ...ORDER_COLUMNS.unit_price,
    as: sql`case when unit_price is null then cast(divide(gross_value, exact_quantity, 4) as decimal(18,4))
      else unit_price end`,
  },
  shipping_amount: charges(
    "The row's shipping. An order's own charges stand on its first line.",
    sql`-${shippingDiscount} - ${taxInShipping}`,
    charge("shipping"),
    ownAmountAs("shipping"),
  ),
  tax_amount: charges("Its tax.", charge("tax"), charge("shipping_tax"), ownAmountAs("tax")),
  tip_amount: charges("Its tip.", charge("tip"), ownAmountAs("tip")),
  gift_card_amount: charges("Its gift cards sold.", ownAmountAs("gift_card")),
  fee_amount: charges("Its other charges.", charge("fee"), ownAmountAs("fee")),
};

const unpacked = sql`try_cast(exact_quantity * pack_size as decimal(18,6))`;

/** A line that was sold by the pack counts the units in its packs. This comes last, so that no amount is rounded. */
const UNPACKED: Step = {
  exact_quantity: { ...SIGNED.exact_quantity, as: sql`coalesce(${unpacked}, exact_quantity)` },
  quantity: {
    ...SIGNED.quantity,
    as: sql`coalesce(case when is_return then floor(${unpacked}) else ceil(${unpacked}) end, quantity)`,
  },
  unit_price: {
    ...ORDER_COLUMNS.unit_price,
    as:
      sql`case when pack_size is null then unit_price else cast(divide(unit_price, pack_size, 4) as decimal(18,4)) end`,
  },
};

export const AMOUNTS: Step[] = [SIGNED, LISTED, DISCOUNTED, VALUED, SPLIT, UNPACKED];
