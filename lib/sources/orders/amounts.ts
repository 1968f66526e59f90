/** From an order line's price or total, and its discounts, to gross, discount and net. */
import { type Sql, sql } from "../../engine/sql.ts";
import { money, rate } from "../../lake/columns.ts";
import { type DerivedColumn, inFile } from "../../model/contract/spec.ts";
import { spread } from "../spread.ts";

export const ORDER: Sql = inFile("order_id");
const ofOrder = (value: Sql): Sql => sql`sum(${value}) over (${ORDER})`;

/** A discount moves an amount towards zero, whichever sign the export gives it. */
const towardsZero = (discount: Sql, amount: Sql): Sql =>
  sql`case when ${amount} < 0 then -abs(${discount}) else abs(${discount}) end`;

const orderNet = ofOrder(sql`line_net`);
const orderPositiveNet = ofOrder(sql`greatest(line_net, 0)`);
const orderLineDiscounts = ofOrder(sql`line_discount`);
const discountOffPaid = towardsZero(sql`coalesce(discount, 0)`, sql`paid`);
const discountOffGross = towardsZero(sql`discount`, sql`gross_amount`);
const orderDiscountShare = spread(
  sql`order_discount`,
  sql`greatest(line_net, 0)`,
  ORDER,
  sql`_origin_line, _batch, _line`,
);

// Shopify's Discount Amount may also count line discounts and free shipping. Its Subtotal shows what came off the goods.
const gap = sql`(${orderNet} - shopify_subtotal)`;
const offTheGoods = sql`case
  when ${gap} > 0 and ${gap} <= abs(order_discount) then ${gap}
  when ${gap} = 0 and abs(order_discount) - ${orderLineDiscounts} in (0, shopify_shipping) then 0
  else abs(order_discount) end`;

const working = (column: DerivedColumn): DerivedColumn => ({ ...column, hidden: true });

export const AMOUNTS: Record<string, DerivedColumn> = {
  // A bare 0.1 could be a tenth or a tenth of a percent, so it is not read.
  percent_off: working(rate("The line's percentage off.", {
    as:
      sql`case when matches(discount_percent, '^(100|\d\d?)([.,]\d+)? ?%?$') and not matches(discount_percent, '^0[.,]0*[1-9]\d*$')
      then replace(regexp_extract(discount_percent, '[\d.,]+', 0), ',', '.') end`,
  })),
  paid: working(money("The delivered total; a return's is negative.", {
    as: sql`case when quantity < 0 then -abs(line_total) else line_total end`,
  })),
  gross_amount: money("The line's value before discounts.", {
    as: sql`case when unit_price is not null then times(unit_price, quantity)
      when discount is not null or percent_off is null then paid + ${discountOffPaid}
      else coalesce(divide(times(paid, 100), 100 - percent_off, 2), paid) end`,
  }),
  line_discount: working(money("The line's own discount.", {
    as: sql`case when unit_price is null then gross_amount - paid
      else coalesce(${discountOffGross}, divide(times(gross_amount, cast(percent_off as decimal(9,4))), 100, 2), 0) end`,
  })),
  line_net: working(money("The line after its own discount.", { as: sql`gross_amount - line_discount` })),
  order_discount: working(money("What is left to take off the whole order.", {
    as: sql`least(coalesce(${offTheGoods}, 0), ${orderPositiveNet})`,
  })),
  discount_amount: money("The line's discount and its share of the order's.", {
    as: sql`line_discount + ${orderDiscountShare}`,
  }),
  net_amount: money("What was paid for the line.", { as: sql`gross_amount - discount_amount` }),
  unit_price: money("The price of one unit, before discounts.", {
    as: sql`coalesce(unit_price, divide(gross_amount, quantity, 4))`,
  }),
};
