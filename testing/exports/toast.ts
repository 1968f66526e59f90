/** For tests: the random shop as Toast exports its items. */
import type { Export, Order, Row } from "./shop.ts";
import { clock, money, usDay } from "./spelling.ts";

const items = (orders: Order[]): Row[] =>
  orders.flatMap(({ number, soldAt, lines }) => {
    const day = usDay(soldAt, { year: "numeric", month: "numeric", day: "numeric" });
    return lines.map(({ name, units, gross, discount, net, tax }, at) => ({
      "Order Id": number,
      "Order #": number % 10,
      "Order Date": `${day} ${clock(soldAt)}`,
      "Item Selection Id": 10 * number + at,
      "Menu Item": name,
      "Gross Price": money(gross),
      "Discount": money(discount),
      "Net Price": money(net),
      "Qty": units,
      "Tax": money(tax),
    }));
  });

export const TOAST: Export[] = [
  { layouts: ["toast_items"], features: ["discount", "tax"], tables: (orders) => [items(orders)] },
];
