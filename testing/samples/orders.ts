/** For tests: an order export with chosen quantities. */

/** One order per quantity, numbered from `first`, all on one day. */
export function ordersOf(
  quantities: Record<string, number[]>,
  first: number = 1,
  day: string = "2026-01-15",
): string[] {
  const lines = Object.entries(quantities).flatMap(([sku, units]) =>
    units.map((quantity) => `${sku},${quantity},${day},1,buyer@example.com`)
  );
  return ["order,sku,qty,date,price,email", ...lines.map((line, at) => `${first + at},${line}`)];
}

export const times = (count: number, quantity: number): number[] => Array(count).fill(quantity);
