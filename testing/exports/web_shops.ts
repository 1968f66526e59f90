/** For tests: the random shop as Shopify, Squarespace, Wix, Etsy, BigCommerce and Stripe export it. */
import { type Export, type Order, refundOf, type Row, sumOf, totalOf } from "./shop.ts";
import { clock, isoTime, money, usDay } from "./spelling.ts";

function itemsOf({ lines, giftCard, tip }: Order): Row[] {
  const item = (name: string, sku: string, units: number, price: number): Row => ({
    "Lineitem quantity": units,
    "Lineitem name": name,
    "Lineitem price": money(price),
    "Lineitem sku": sku,
    "Lineitem requires shipping": String(sku !== ""),
    "Lineitem taxable": String(sku !== ""),
  });
  return [
    ...lines.map(({ name, sku, units, price }) => item(name, sku, units, price)),
    ...giftCard > 0 ? [item("Gift Card", "", 1, giftCard)] : [],
    ...tip > 0 ? [item("Tip", "", 1, tip)] : [],
  ];
}

const STATUSES = {
  kept: "paid",
  cancelled: "refunded",
  refunded: "refunded",
  half: "partially_refunded",
  line: "",
};

const orderFields = (order: Order): Row => ({
  "Financial Status": STATUSES[order.fate],
  "Currency": "USD",
  "Shipping": money(order.shipping),
  "Taxes": money(sumOf(order, "tax")),
  "Total": money(totalOf(order)),
  "Discount Amount": money(sumOf(order, "discount")),
  "Cancelled at": order.fate === "cancelled" ? isoTime(order.refundedAt) : "",
});

const refunded = (order: Order): string =>
  money(order.fate === "cancelled" ? totalOf(order) : refundOf(order));

const shopify: Export = {
  layouts: ["shopify"],
  features: ["discount", "tax", "shipping", "tip", "giftCard", "cancelled", "refunded", "half"],
  tables: (orders) => [orders.flatMap((order) =>
    itemsOf(order).map((item, at) => ({
      "Name": `#${order.number}`,
      "Email": `${order.buyer}@example.com`,
      "Created at": `${isoTime(order.soldAt)} +0000`,
      ...item,
      "Lineitem discount": "0.00",
      ...at === 0 && {
        ...orderFields(order),
        "Subtotal": money(sumOf(order, "net") + order.giftCard),
        "Refunded Amount": refunded(order),
      },
    }))
  )],
};

const squarespace: Export = {
  layouts: ["squarespace"],
  features: ["discount", "tax", "shipping", "giftCard", "cancelled", "refunded", "half"],
  tables: (orders) => [orders.flatMap((order) =>
    itemsOf(order).map((item, at) => ({
      "Order ID": `0${order.number}`,
      ...item,
      ...at === 0 && {
        ...orderFields(order),
        "Email": `${order.buyer}@example.com`,
        "Created at": `${isoTime(order.soldAt)} +0000`,
        "Subtotal": money(sumOf(order, "gross") + order.giftCard),
        "Amount Refunded": refunded(order),
      },
    }))
  )],
};

const wix: Export = {
  layouts: ["wix"],
  features: ["discount", "tax", "shipping", "cancelled", "refunded", "half"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line) => ({
      "Order number": order.number,
      "Date created": usDay(order.soldAt, { year: "numeric", month: "short", day: "numeric" }),
      "Time": clock(order.soldAt),
      "Contact email": `${order.buyer}@example.com`,
      "Item": line.name,
      "SKU": line.sku,
      "Qty": line.units,
      "Price": money(line.price),
      "Payment status": STATUSES[order.fate].replace("_", " "),
      "Coupon code": sumOf(order, "discount") > 0 ? "KITES" : "",
      "Shipping rate": money(order.shipping),
      "Total tax": money(sumOf(order, "tax")),
      "Total": money(totalOf(order)),
      "Currency": "USD",
      "Refunded amount": refunded(order),
      "Fulfillment status": order.fate === "cancelled" ? "Canceled" : "Fulfilled",
    }))
  )],
};

const saleDate = ({ soldAt }: Order): string =>
  usDay(soldAt, { year: "2-digit", month: "2-digit", day: "2-digit" });

const etsyItems = (orders: Order[]): Row[] =>
  orders.flatMap((order) =>
    order.lines.map((line, at) => ({
      "Sale Date": saleDate(order),
      "Item Name": line.name,
      "Buyer": order.buyer,
      "Quantity": line.units,
      "Price": money(line.price),
      "Discount Amount": at === 0 ? money(sumOf(order, "discount")) : 0,
      "Order Shipping": at === 0 ? money(order.shipping) : 0,
      "Order Sales Tax": at === 0 ? money(sumOf(order, "tax")) : 0,
      "Item Total": money(line.gross),
      "Currency": "USD",
      "Transaction ID": `${order.number}${at}`,
      "Listing ID": line.price,
      "Order ID": order.number,
      "SKU": "",
    }))
  );

const etsyOrders = (orders: Order[]): Row[] =>
  orders.map((order) => ({
    "Sale Date": saleDate(order),
    "Order ID": order.number,
    "Buyer User ID": order.buyer,
    "Number of Items": sumOf(order, "units"),
    "Currency": "USD",
    "Order Value": money(sumOf(order, "gross")),
    "Discount Amount": money(sumOf(order, "discount")),
    "Shipping": money(order.shipping),
    "Sales Tax": money(sumOf(order, "tax")),
    "Order Total": money(totalOf(order)),
    "Card Processing Fees": "0.55",
  }));

const etsy = (tables: Record<string, (orders: Order[]) => Row[]>): Export => ({
  layouts: Object.keys(tables),
  features: ["discount", "tax", "shipping"],
  tables: (orders) => Object.values(tables).map((table) => table(orders)),
});

/** These give only what was paid, so the shop has no shipping. */
const ONLY_PAYMENTS = { units: "none", hidesDiscounts: true, acceptsDoubts: true } as const;

const etsyPayments: Export = {
  ...ONLY_PAYMENTS,
  layouts: ["etsy_payments"],
  features: ["discount", "refunded", "half"],
  tables: (orders) => [orders.map((order) => ({
    "Payment ID": `9${order.number}`,
    "Order ID": order.number,
    "Gross Amount": money(totalOf(order)),
    "Posted Gross": money(totalOf(order)),
    "Currency": "USD",
    "Order Date": saleDate(order),
    "Refund Amount": refunded(order),
  }))],
};

function statementRows(order: Order): Row[] {
  const row = (type: string, title: string, amount: string, fee: string): Row => ({
    "Date": usDay(order.soldAt, { year: "numeric", month: "long", day: "numeric" }),
    "Type": type,
    "Title": title,
    "Info": "",
    "Currency": "USD",
    "Amount": amount,
    "Fees & Taxes": fee,
    "Net": amount === "--" ? fee : amount,
  });
  const tax = row("Tax", "Sales tax paid by buyer", "--", `-$${money(sumOf(order, "tax"))}`);
  return [
    { ...tax, Info: `Order #${order.number}` },
    row("Sale", `Payment for Order #${order.number}`, `$${money(totalOf(order))}`, "--"),
    row("Fee", "Processing fee", "--", "-$0.55"),
  ];
}

const etsyStatement: Export = {
  ...ONLY_PAYMENTS,
  layouts: ["etsy_statement"],
  features: ["discount", "tax"],
  tables: (orders) => [orders.flatMap(statementRows)],
};

const BIGCOMMERCE_STATUSES = {
  kept: "Shipped",
  cancelled: "Cancelled",
  refunded: "Refunded",
  half: "Partially Refunded",
  line: "Partially Refunded",
};

const bigCommerce: Export = {
  layouts: ["bigcommerce"],
  features: ["discount", "tax", "shipping", "cancelled", "refunded", "half"],
  tables: (orders) => [orders.map((order) => ({
    "Order ID": order.number,
    "Order Date": isoTime(order.soldAt),
    "Order Status": BIGCOMMERCE_STATUSES[order.fate],
    "Subtotal (ex tax)": money(sumOf(order, "gross")),
    "Tax Total": money(sumOf(order, "tax")),
    "Shipping Cost (ex tax)": money(order.shipping),
    "Order Total (inc tax)": money(totalOf(order)),
    "Total Quantity": sumOf(order, "units"),
    "Refund Amount": money(refundOf(order)),
  }))],
};

const stripe: Export = {
  ...ONLY_PAYMENTS,
  layouts: ["stripe_payments"],
  features: ["discount", "refunded", "half"],
  tables: (orders) => [orders.map((order) => ({
    "id": `ch_${order.number}`,
    "Created date (UTC)": isoTime(order.soldAt),
    "Amount": money(totalOf(order)),
    "Amount Refunded": money(refundOf(order)),
    "Currency": "usd",
    "Converted Amount": money(totalOf(order)),
    "Fee": "0.55",
    "Status": order.fate === "refunded" ? "Refunded" : "Paid",
  }))],
};

export const WEB_SHOPS: Export[] = [
  shopify,
  squarespace,
  wix,
  bigCommerce,
  stripe,
  etsy({ etsy_items: etsyItems }),
  etsy({ etsy_orders: etsyOrders }),
  etsy({ etsy_items: etsyItems, etsy_orders: etsyOrders }),
  etsyPayments,
  etsyStatement,
];
