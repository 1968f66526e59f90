/** Whether an amount is each line's own or its order's, as the orders with several lines show. */
import { type Column, NEARLY_ALL, says, sizeAt } from "../columns/column.ts";
import { SAYS } from "../headers/amount_headers.ts";

/** How many orders show each pattern. Those that show nothing are not counted. */
export interface Scope {
  /** The same amount stands on lines that differ. */
  repeated: number;
  /** Only the first line has it, and the others are blank. */
  once: number;
  /** Only the first line has it, and the others hold 0, as a line's own amount may too. */
  onceAmongZeros: number;
  /** The lines have amounts of their own. */
  varied: number;
}

/** `identity` gives what two lines must differ in for an equal amount to be remarkable. */
export function scopeOf(column: Column, orders: number[][], identity: (row: number) => unknown): Scope {
  const scope = { repeated: 0, once: 0, onceAmongZeros: 0, varied: 0 };
  for (const rows of orders.filter((rows) => rows.length > 1)) {
    const [first, ...others] = rows.map((row) => sizeAt(column, row));
    if (others.some((size) => size !== 0)) {
      if (others.some((size) => size !== first)) scope.varied++;
      else if (new Set(rows.map(identity)).size > 1) scope.repeated++;
    } else if (first !== 0) {
      scope[rows.slice(1).every((row) => column.numbers[row] === null) ? "once" : "onceAmongZeros"]++;
    }
  }
  return scope;
}

/** Whether nearly all the orders that show anything have one amount. */
export function showsOneAmount({ repeated, once, onceAmongZeros, varied }: Scope): boolean {
  const shown = repeated + once + onceAmongZeros;
  return shown > 0 && shown >= NEARLY_ALL * (shown + varied);
}

export const isNamedForOrder = (column: Column): boolean =>
  column.level === "order" || (!column.level && says(column, SAYS.ofOrder) && !says(column, SAYS.ofLine));

export const isNamedForLine = (column: Column): boolean =>
  column.level === "line" || (!column.level && says(column, SAYS.ofLine));

/** The values decide, and else the header. */
export function isOfOrder(column: Column, scope: Scope): boolean {
  if (column.level) return column.level === "order";
  if (showsOneAmount(scope)) return !isNamedForLine(column);
  return scope.varied === 0 && isNamedForOrder(column);
}
