/** For tests: the random shop in the shape of the Superstore and Olist data sets. */
import type { Export, Order, Row } from "./shop.ts";
import { isoTime, money, usDay } from "./spelling.ts";

const superstore: Export = {
  layouts: ["superstore"],
  features: ["discount"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line) => ({
      "Order ID": `US-${order.number}`,
      "Order Date": usDay(order.soldAt, {}),
      "Customer ID": order.buyer,
      "Product ID": line.sku,
      "Sub-Category": "Kites",
      "Product Name": line.name,
      "Sales": line.net / 100,
      "Quantity": line.units,
      "Discount": line.percentOff / 100,
      "Profit": 1.5,
    }))
  )],
};

const orderRow = (order: Order): Row => ({
  order_id: `o${order.number}`,
  customer_id: `c${order.number}`,
  order_status: order.fate === "cancelled" ? "canceled" : "delivered",
  order_purchase_timestamp: isoTime(order.soldAt),
});

const unitRows = (order: Order): Row[] =>
  order.lines.flatMap((line) => Array.from({ length: line.units }, () => line)).map((line, at) => ({
    order_id: `o${order.number}`,
    order_item_id: at + 1,
    product_id: line.sku,
    price: money(line.price),
    freight_value: money(at === 0 ? order.shipping : 0),
  }));

const olist: Export = {
  layouts: ["olist_items", "olist_orders"],
  features: ["shipping", "cancelled"],
  tables: (orders) => [orders.flatMap(unitRows), orders.map(orderRow)],
};

const olistJoined: Export = {
  layouts: ["olist_joined"],
  features: olist.features,
  tables: (
    orders,
  ) => [
    orders.flatMap((order) =>
      [1, 2].flatMap((payment) =>
        unitRows(order).map((unit) => ({
          ...orderRow(order),
          ...unit,
          payment_sequential: payment,
          payment_value: 9,
        }))
      )
    ),
  ],
};

export const SAMPLES: Export[] = [superstore, olist, olistJoined];
