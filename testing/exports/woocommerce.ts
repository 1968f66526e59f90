/** For tests: the random shop as WooCommerce and its export plugins write it. */
import {
  type Export,
  type Feature,
  type Order,
  refundOf,
  returnedOf,
  type Row,
  sumOf,
  totalOf,
} from "./shop.ts";
import { isoTime, money, postingsOf } from "./spelling.ts";

const statusOf = ({ fate }: Order): string =>
  fate === "cancelled" || fate === "refunded" ? fate : "completed";

const analytics: Export = {
  layouts: ["woocommerce_analytics"],
  features: ["discount", "cancelled", "refunded", "line"],
  hidesDiscounts: true,
  tables: (orders) => [
    postingsOf(orders).map(({ order, time, sign }) => ({
      "Date": isoTime(time),
      "Order #": order.number,
      "Status": statusOf(order),
      "Customer": order.buyer,
      "Customer type": "new",
      "Items sold": sign * sumOf(order, "units"),
      "Net Sales": money(sign * sumOf(order, "net")),
    })),
  ],
};

const CHARGED: Feature[] = ["discount", "tax", "shipping", "cancelled", "refunded"];

const advanced = (layout: string, quantityHeader: string, features: Feature[]): Export => ({
  layouts: [layout],
  features,
  hidesDiscounts: true,
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line) => ({
      "Order Number": order.number,
      "Order Status": statusOf(order),
      "Order Date": isoTime(order.soldAt).slice(0, 16),
      "Email (Billing)": `${order.buyer}@example.com`,
      "Cart Discount Amount": money(sumOf(order, "discount")),
      "Order Subtotal Amount": money(sumOf(order, "gross")),
      "Order Shipping Amount": money(order.shipping),
      "Order Refund Amount": money(refundOf(order)),
      "Order Total Amount": money(totalOf(order)),
      "Order Total Tax Amount": money(sumOf(order, "tax")),
      "SKU": line.sku,
      "Item Name": line.name,
      [quantityHeader]: line.units,
      "Item Cost": money(line.net / line.units),
    }))
  )],
});

const orderFields = (order: Order): Row => ({
  order_id: order.number,
  order_number: "",
  date: isoTime(order.soldAt),
  status: statusOf(order),
  shipping_total: money(order.shipping),
  fee_total: "0",
  tax_total: money(sumOf(order, "tax")),
  discount_total: money(sumOf(order, "discount")),
  order_total: money(totalOf(order)),
  refunded_total: money(refundOf(order)),
  order_currency: "USD",
  customer_id: 0,
  billing_email: `${order.buyer}@example.com`,
});

const byOrder: Export = {
  layouts: ["woocommerce_orders"],
  features: [...CHARGED, "half"],
  units: "none",
  tables: (orders) => [orders.map(orderFields)],
};

// The export does not say how much tax a line's refund gave back.
const byLine: Export = {
  layouts: ["woocommerce_items"],
  features: ["discount", "shipping", "cancelled", "refunded", "half", "line"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line) => {
      const isReturned = returnedOf(order)?.lines.includes(line);
      return {
        ...orderFields(order),
        item_name: line.name,
        item_sku: line.sku,
        item_quantity: line.units,
        item_subtotal: money(line.gross),
        item_total: money(line.net),
        item_refunded: isReturned ? money(line.net) : 0,
        item_refunded_qty: isReturned ? -line.units : 0,
      };
    })
  )],
};

const chosenColumns: Export = {
  layouts: ["woocommerce_other"],
  features: ["cancelled"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map(({ sku, units, gross }) => ({
      "Order Number": order.number,
      "Order Date": isoTime(order.soldAt),
      "Order Status": order.fate === "cancelled" ? "wc-pending" : "wc-completed",
      "Payment Method Title": "Card",
      "SKU": sku,
      "Qty": units,
      "Item Total": money(gross),
    }))
  )],
};

export const WOOCOMMERCE: Export[] = [
  analytics,
  advanced("woocommerce_advanced", "Quantity", [...CHARGED, "half"]),
  advanced("woocommerce_advanced_net", "Quantity (- Refund)", CHARGED),
  byOrder,
  byLine,
  chosenColumns,
];
