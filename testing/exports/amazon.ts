/** For tests: the random shop as Amazon reports it. */
import type { Export, Feature, Order, Row } from "./shop.ts";
import { clock, isoDay, money, type Posting, postingsOf, usDay } from "./spelling.ts";

const iso = (time: Date): string => `${isoDay(time)}T${clock(time)}+00:00`;
const shippingOf = (order: Order, at: number): number => at === 0 ? order.shipping : 0;

const orderReport = (currency: string): Export => ({
  layouts: ["amazon_orders"],
  features: ["discount", "tax", "shipping"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line, at) => ({
      "order-id": `111-${order.number}`,
      "purchase-date": iso(order.soldAt),
      "sku": line.sku,
      "quantity-purchased": line.units,
      "currency": currency,
      "item-price": money(currency === "EUR" ? line.gross + line.tax : line.gross),
      "item-tax": money(line.tax),
      "shipping-price": money(shippingOf(order, at)),
      "item-promotion-discount": money(-line.discount),
    }))
  )],
});

const unlessZero = (cents: number): string => cents === 0 ? "" : money(cents);

const allOrders: Export = {
  layouts: ["amazon_all_orders"],
  features: ["discount", "tax", "shipping", "cancelled"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line, at) => ({
      "amazon-order-id": `111-${order.number}`,
      "purchase-date": iso(order.soldAt),
      "order-status": order.fate === "cancelled" ? "Cancelled" : "Shipped",
      "sku": line.sku,
      "quantity": order.fate === "cancelled" ? 0 : line.units,
      "currency": "USD",
      "item-price": money(line.gross),
      "item-tax": unlessZero(line.tax),
      "shipping-price": unlessZero(shippingOf(order, at)),
      "item-promotion-discount": unlessZero(line.discount),
    }))
  )],
};

const POSTED: Feature[] = ["discount", "tax", "shipping", "refunded", "line"];

type Amount = { type: string; description: string; cents: number };

/** Each line's amounts. Its shipping is 3.00 more, which a promotion takes off again. */
function settled({ order, sign }: Posting, at: number): Amount[] {
  const { gross, discount, tax } = order.lines[at];
  return [
    { type: "ItemPrice", description: "Principal", cents: gross },
    { type: "ItemFees", description: "Commission", cents: -120 },
    { type: "ItemPrice", description: "Tax", cents: tax },
    { type: "ItemPrice", description: "Shipping", cents: shippingOf(order, at) + 300 },
    { type: "Promotion", description: "Shipping", cents: -300 },
    { type: "Promotion", description: "Principal", cents: -discount },
  ].filter(({ cents }) => cents !== 0).map((amount) => ({ ...amount, cents: sign * amount.cents }));
}

function settlement(layout: string, rowsOf: (amounts: Amount[], units: number | "") => Row[]): Export {
  const lines = (posting: Posting): Row[] =>
    posting.order.lines.flatMap((line, at) =>
      rowsOf(settled(posting, at), posting.sign > 0 ? line.units : "").map((row) => ({
        "transaction-type": posting.sign > 0 ? "Order" : "Refund",
        "order-id": `111-${posting.order.number}`,
        "posted-date": iso(posting.time),
        "order-item-code": `${posting.order.number}${at}`,
        "sku": line.sku,
        ...row,
      }))
    );
  return {
    layouts: [layout],
    features: POSTED,
    units: "sold",
    tables: (orders) => [[
      { "settlement-id": 7, "total-amount": "0", "currency": "CAD" },
      ...postingsOf(orders).flatMap(lines),
      { "transaction-type": "Subscription Fee", "posted-date": iso(orders[0].soldAt) },
    ]],
  };
}

const V1_COLUMNS: Record<string, string> = {
  ItemPrice: "price",
  ItemFees: "item-related-fee",
  Promotion: "promotion",
};

const settlementV1 = settlement("amazon_settlement_v1", (amounts, units) => [
  ...units === "" ? [] : [{ "quantity-purchased": units }],
  ...amounts.map(({ type, description, cents }) => ({
    [`${V1_COLUMNS[type]}-type`]: description,
    [`${V1_COLUMNS[type]}-amount`]: money(cents),
  })),
]);

const settlementV2 = settlement(
  "amazon_settlement_v2",
  (amounts, units) =>
    amounts.map(({ type, description, cents }) => ({
      "amount-type": type,
      "amount-description": description,
      "amount": money(cents).replace(".", ","),
      "quantity-purchased": units,
    })),
);

function pacific(time: Date): string {
  const day = usDay(time, { dateStyle: "medium" });
  const timeOfDay = time.toLocaleTimeString("en-US", { timeZone: "UTC" });
  return `${day} ${timeOfDay} PST`;
}

// With shipping, a rebate could be free shipping, and the report would ask.
const transactions: Export = {
  layouts: ["amazon_transactions"],
  features: POSTED.filter((feature) => feature !== "shipping"),
  tables: (orders) => [[
    ...postingsOf(orders).flatMap(({ order, time, sign }) =>
      order.lines.map((line) => ({
        "date/time": pacific(time),
        "type": sign > 0 ? "Order" : "Refund",
        "order id": `111-${order.number}`,
        "sku": line.sku,
        "quantity": line.units,
        "marketplace": "amazon.com",
        "product sales": money(sign * line.gross),
        "product sales tax": money(sign * line.tax),
        "shipping credits": line.discount === 0 ? money(sign * 499) : 0,
        "promotional rebates": money(-sign * (line.discount || 499)),
      }))
    ),
    {
      "date/time": "Mar 2, 2026 1:05:33 PM PST",
      "type": "Adjustment",
      "sku": "K-1",
      "quantity": 1,
      "product sales": 0,
    },
  ]],
};

const transactionView: Export = {
  layouts: ["amazon_transaction_view"],
  features: ["discount", "refunded", "line"],
  units: "none",
  tables: (orders) => [[
    ...postingsOf(orders).flatMap(({ order, time, sign }) =>
      order.lines.map((line) => ({
        "Date": isoDay(time),
        "Transaction type": sign > 0 ? "Order Payment" : "Refund",
        "Order ID": `111-${order.number}`,
        "Product Details": line.name,
        "Total product charges": money(sign * line.gross),
        "Total promotional rebates": money(-sign * (line.discount || 499)),
        "Other": line.discount === 0 ? money(sign * 499) : 0,
        "Total (USD)": money(sign * (line.net - 120)),
      }))
    ),
    { "Date": "2026-03-02", "Transaction type": "Service Fees", "Total (USD)": "-39.99" },
  ]],
};

export const AMAZON: Export[] = [
  orderReport("USD"),
  orderReport("EUR"),
  allOrders,
  settlementV1,
  settlementV2,
  transactions,
  transactionView,
];
