/** For tests: a random shop, and its true figures in whole cents. Nothing here uses the code that reads orders. */
import * as fc from "fast-check";

export interface Line {
  sku: string;
  name: string;
  units: number;
  price: number;
  percentOff: number;
  gross: number;
  discount: number;
  net: number;
  tax: number;
}

/** `half` is a refund of half the total that names no lines, and `line` a return of the first line. */
export type Fate = "kept" | "cancelled" | "refunded" | "half" | "line";

export interface Order {
  number: number;
  soldAt: Date;
  refundedAt: Date;
  buyer: string;
  lines: Line[];
  shipping: number;
  tip: number;
  giftCard: number;
  fate: Fate;
}

/** What an export can express. */
export type Feature = "discount" | "tax" | "shipping" | "tip" | "giftCard" | Exclude<Fate, "kept">;

export type Row = Record<string, string | number>;

export interface Export {
  /** The layouts that its files must be recognised as. */
  layouts: string[];
  features: Feature[];
  /** Which units it counts: all, those sold but not those returned, or none. */
  units?: "sold" | "none";
  /** Whether its amounts are after discounts, which it does not show. */
  hidesDiscounts?: boolean;
  /** One download: a table for each of `layouts`. */
  tables(orders: Order[]): Row[][];
  /** Its feed accepts what the layout always asks about. */
  acceptsDoubts?: boolean;
}

const DAY = 86_400_000;
const FATES: Fate[] = ["kept", "kept", "kept", "cancelled", "refunded", "half", "line"];

// Prices are multiples of two whole units, so that every percentage and every half is whole cents.
const choices = fc.record({
  minute: fc.integer({ min: 0, max: 1439 }),
  buyer: fc.integer({ min: 1, max: 25 }),
  lines: fc.array(
    fc.record({
      product: fc.integer({ min: 1, max: 6 }),
      units: fc.integer({ min: 1, max: 4 }),
      percentOff: fc.constantFrom(0, 0, 10, 20, 50),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  shipping: fc.constantFrom(0, 450, 990),
  tip: fc.constantFrom(0, 0, 150),
  giftCard: fc.constantFrom(0, 0, 0, 2500),
  fate: fc.constantFrom(...FATES),
});

/** The same shop for the same seed, less what is not among `features`. */
export async function randomShop(
  seed: number,
  count: number,
  features: readonly Feature[],
): Promise<Order[]> {
  const ifHas = (feature: Feature, amount: number): number => features.includes(feature) ? amount : 0;
  const sampled = await fc.sample(fc.noBias(choices), { seed, numRuns: count });
  return sampled.map((chosen, at) => {
    const soldAt = Date.UTC(2026, 0, 13 + at, 0, chosen.minute);
    return {
      number: 1001 + at,
      soldAt: new Date(soldAt),
      refundedAt: new Date(soldAt + 3 * DAY),
      buyer: `buyer${chosen.buyer}`,
      lines: chosen.lines.map(({ product, units, percentOff: offered }) => {
        const price = 200 * product ** 3;
        const percentOff = ifHas("discount", offered);
        const gross = units * price;
        const discount = gross * percentOff / 100;
        const net = gross - discount;
        const tax = ifHas("tax", net / 10);
        return {
          sku: `K-${product}`,
          name: `Kite ${product}`,
          units,
          price,
          percentOff,
          gross,
          discount,
          net,
          tax,
        };
      }),
      shipping: ifHas("shipping", chosen.shipping),
      tip: ifHas("tip", chosen.tip),
      giftCard: ifHas("giftCard", chosen.giftCard),
      fate: chosen.fate !== "kept" && features.includes(chosen.fate) ? chosen.fate : "kept",
    };
  });
}

/** Two downloads that share the middle third of the orders. Those were still as sold when the first was made. */
export function downloadsOf(orders: Order[]): Order[][] {
  const third = Math.floor(orders.length / 3);
  const asSold = orders.slice(third, 2 * third).map((order): Order => ({ ...order, fate: "kept" }));
  return [[...orders.slice(0, third), ...asSold], orders.slice(third)];
}

export const sumOf = (
  { lines }: Pick<Order, "lines">,
  amount: "units" | "gross" | "discount" | "net" | "tax",
): number => lines.reduce((sum, line) => sum + line[amount], 0);

export const totalOf = (order: Order): number =>
  sumOf(order, "net") + sumOf(order, "tax") + order.shipping + order.tip + order.giftCard;

/** The part of an order that was returned line by line, if any. */
export function returnedOf(order: Order): Order | undefined {
  if (order.fate === "refunded") return order;
  if (order.fate !== "line") return undefined;
  return { ...order, lines: order.lines.slice(0, 1), shipping: 0, tip: 0, giftCard: 0 };
}

export function refundOf(order: Order): number {
  const returned = returnedOf(order);
  if (returned) return totalOf(returned);
  return order.fate === "half" ? totalOf(order) / 2 : 0;
}

export function trueFigures(orders: Order[], { units, hidesDiscounts }: Export): Record<string, number> {
  const figures = { net: 0, units: 0, discounts: 0, shipping: 0, tax: 0, tip: 0, gift_card: 0 };
  const add = (order: Order, share: number): void => {
    figures.net += share * sumOf(order, "net");
    figures.tax += share * sumOf(order, "tax");
    figures.shipping += share * order.shipping;
    figures.tip += share * order.tip;
    figures.gift_card += share * order.giftCard;
  };
  for (const order of orders.filter(({ fate }) => fate !== "cancelled")) {
    add(order, order.fate === "half" ? 0.5 : 1);
    figures.units += sumOf(order, "units");
    if (!hidesDiscounts) figures.discounts += sumOf(order, "discount");
    const returned = returnedOf(order);
    if (returned) add(returned, -1);
    if (returned && units !== "sold") figures.units -= sumOf(returned, "units");
  }
  const { units: _units, ...money } = figures;
  return units === "none" ? money : figures;
}
