/** For tests: the random shop as Square exports it. */
import { type Export, type Feature, type Order, type Row, sumOf, totalOf } from "./shop.ts";
import { clock, dollars, isoDay, type Posting, postingsOf } from "./spelling.ts";

const shared = ({ order, time, sign }: Posting): Row => ({
  "Date": isoDay(time),
  "Time": clock(time),
  "Time Zone": "Eastern Time (US & Canada)",
  "Transaction ID": `T${order.number}`,
  "Event Type": sign > 0 ? "Payment" : "Refund",
  "Customer ID": order.buyer,
});

const amounts = (gross: number, discount: number, tax: number, sign: number): Row => ({
  "Gross Sales": dollars(sign * gross),
  "Discounts": dollars(-sign * discount),
  "Net Sales": dollars(sign * (gross - discount)),
  "Tax": dollars(sign * tax),
});

const items = (orders: Order[]): Row[] =>
  postingsOf(orders).flatMap((posting) =>
    posting.order.lines.map(({ name, units, gross, discount, tax }) => ({
      ...shared(posting),
      Item: name,
      Qty: (posting.sign * units).toFixed(1),
      ...amounts(gross, discount, tax, posting.sign),
    }))
  );

const transactions = (orders: Order[]): Row[] =>
  postingsOf(orders).map((posting) => {
    const { order, sign } = posting;
    return {
      ...shared(posting),
      ...amounts(sumOf(order, "gross"), sumOf(order, "discount"), sumOf(order, "tax"), sign),
      "Gift Card Sales": dollars(sign * order.giftCard),
      "Tip": dollars(sign * order.tip),
      "Partial Refunds": "$0.00",
      "Total Collected": dollars(sign * totalOf(order)),
      "Fees": "-$0.40",
    };
  });

const OF_ITEMS: Feature[] = ["discount", "tax", "refunded", "line"];
const OF_PAYMENTS: Feature[] = [...OF_ITEMS, "tip", "giftCard"];

export const SQUARE: Export[] = [
  { layouts: ["square_items"], features: OF_ITEMS, tables: (orders) => [items(orders)] },
  {
    layouts: ["square_transactions"],
    features: OF_PAYMENTS,
    units: "none",
    tables: (orders) => [transactions(orders)],
  },
  {
    layouts: ["square_items", "square_transactions"],
    features: OF_PAYMENTS,
    tables: (orders) => [items(orders), transactions(orders)],
  },
];
