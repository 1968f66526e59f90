/** For tests: the random shop as eBay reports it. An order of several lines starts with a row for the whole. */
import { type Export, type Order, type Row, sumOf, totalOf } from "./shop.ts";
import { dollars, money, type Posting, postingsOf, usDay } from "./spelling.ts";

function orderRows(order: Order): Row[] {
  const shared = {
    "Sales Record Number": order.number,
    "Order Number": `02-${order.number}`,
    "Buyer Username": order.buyer,
    "Sale Date": usDay(order.soldAt, { year: "2-digit", month: "short", day: "2-digit" }).replaceAll(
      /,? /g,
      "-",
    ),
  };
  const whole = {
    "Shipping And Handling": dollars(order.shipping),
    "Seller Collected Tax": dollars(sumOf(order, "tax")),
    "Total Price": dollars(totalOf(order)),
  };
  const lines = order.lines.map(({ name, units, price }) => ({
    ...shared,
    "Item Number": `4000${price}`,
    "Item Title": name,
    "Quantity": units,
    "Sold For": dollars(price),
  }));
  if (lines.length === 1) return [{ ...lines[0], ...whole }];
  return [{
    ...shared,
    ...whole,
    "Quantity": sumOf(order, "units"),
    "Sold For": dollars(sumOf(order, "net")),
  }, ...lines];
}

const ordersReport: Export = {
  layouts: ["ebay_orders"],
  features: ["tax", "shipping"],
  tables: (orders) => [[
    ...orders.flatMap(orderRows),
    { "Sales Record Number": orders.length, "Order Number": "record(s) downloaded" },
    { "Sales Record Number": "Seller ID : kites" },
  ]],
};

const NO_ITEM = { "Item ID": "--", "Quantity": "--", "Item subtotal": "--", "Shipping and handling": "--" };

function transactionRows({ order, time, sign }: Posting): Row[] {
  const shared = {
    "Transaction creation date": usDay(time, { dateStyle: "medium" }),
    "Type": sign > 0 ? "Order" : "Refund",
    "Order number": `02-${order.number}`,
    "Buyer username": order.buyer,
    "Transaction currency": "USD",
  };
  const lines = order.lines.map(({ name, units, price, net, tax }, at) => {
    const shipping = at === 0 ? order.shipping : 0;
    return {
      ...shared,
      "Item ID": `4000${price}`,
      "Item title": name,
      "Quantity": units,
      "Item subtotal": money(sign * net),
      "Shipping and handling": money(sign * shipping),
      "Seller collected tax": tax === 0 ? "--" : money(sign * tax),
      "Gross transaction amount": money(sign * (net + shipping + tax)),
    };
  });
  const whole = {
    ...shared,
    ...NO_ITEM,
    "Net amount": money(sign * totalOf(order)),
    "Gross transaction amount": "--",
  };
  const label = { ...shared, ...NO_ITEM, "Type": "Shipping label", "Gross transaction amount": "-4.00" };
  return [...lines.length > 1 ? [whole] : [], ...lines, label];
}

const transactionReport: Export = {
  layouts: ["ebay_transactions"],
  features: ["tax", "shipping", "refunded", "line"],
  tables: (orders) => [postingsOf(orders).flatMap(transactionRows)],
};

export const EBAY: Export[] = [ordersReport, transactionReport];
