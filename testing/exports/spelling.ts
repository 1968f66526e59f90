/** For tests: amounts, times and tables as exports write them. */
import { type Order, returnedOf, type Row } from "./shop.ts";

export const money = (cents: number): string => (cents / 100).toFixed(2);

export function dollars(cents: number): string {
  const digits = Math.abs(cents / 100).toLocaleString("en-US", { minimumFractionDigits: 2 });
  return `${cents < 0 ? "-" : ""}$${digits}`;
}

export const isoDay = (time: Date): string => time.toISOString().slice(0, 10);
export const clock = (time: Date): string => time.toISOString().slice(11, 19);
export const isoTime = (time: Date): string => `${isoDay(time)} ${clock(time)}`;

export const usDay = (time: Date, style: Intl.DateTimeFormatOptions): string =>
  time.toLocaleDateString("en-US", { ...style, timeZone: "UTC" });

/** The headers are every key that some row has. */
export function csvOf(rows: Row[]): string[] {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  const quoted = (cell: string | number = ""): string =>
    String(cell).includes(",") ? `"${cell}"` : String(cell);
  return [headers, ...rows.map((row) => headers.map((header) => row[header]))]
    .map((cells) => cells.map(quoted).join(","));
}

/** A payment, with the sign 1, or a refund, with the sign -1. */
export interface Posting {
  order: Order;
  time: Date;
  sign: number;
}

/** The orders as a ledger has them, in which a refund is an entry of its own. */
export function postingsOf(orders: Order[]): Posting[] {
  return orders.flatMap((order) => {
    const returned = returnedOf(order);
    const sale = { order, time: order.soldAt, sign: 1 };
    return returned ? [sale, { order: returned, time: order.refundedAt, sign: -1 }] : [sale];
  }).sort((left, right) => left.time.getTime() - right.time.getTime());
}
