/** A file's columns of numbers, sorted by what they may be, and what has been found out about them. */
import { type Column, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { ordersOf } from "../fields/order_numbers.ts";
import { type AmountKind, SAYS } from "../headers/amount_headers.ts";
import { type Amount, bestFit, type DiscountForm, type Fit } from "./arithmetic.ts";
import { isNamedForLine, isNamedForOrder, isOfOrder, type Scope, scopeOf } from "./scope.ts";
import { searchOf } from "./search.ts";
import { isUsualRate } from "./tax_rates.ts";

export const LINE_DISCOUNTS: DiscountForm[] = [
  "discount",
  "unit_discount",
  "discount_percent",
  "discount_fraction",
];

/** The kind of the column that a setting maps to each name. */
const MAPPED_KINDS: Record<string, AmountKind> = {
  ...Object.fromEntries([...LINE_DISCOUNTS, "order_discount"].map((name) => [name, "discount"])),
  ...Object.fromEntries(
    (["shipping", "shipping_discount", "shipping_tax", "tax", "fee", "tip"] as const)
      .flatMap((kind) => [[kind, kind], [`order_${kind}`, kind]]),
  ),
};

export const hasPercentSigns = ({ values }: Column): boolean => values.some((value) => value.includes("%"));

export class Figures {
  readonly orders: number[][];
  readonly #scopes = new Map<string, Scope>();
  readonly #fits = new Map<string, Fit | undefined>();

  constructor(readonly draft: Draft) {
    this.orders = ordersOf(draft);
    for (const [name, kind] of Object.entries(MAPPED_KINDS)) {
      const column = draft.column(name);
      if (column) column.kind = kind;
    }
  }

  get quantity(): Column | undefined {
    return this.draft.column("quantity");
  }

  get hasOrdersOfSeveralLines(): boolean {
    return this.orders.some((rows) => rows.length > 1);
  }

  /** The columns of these kinds that have no meaning yet. */
  free(...kinds: (AmountKind | undefined)[]): Column[] {
    return this.draft.free.filter(({ kind }) => kinds.includes(kind));
  }

  /** The same, with those that a setting maps, and without those that hold only zeros. */
  stated(kinds: AmountKind[]): Column[] {
    const mapped = Object.keys(MAPPED_KINDS).map((name) => this.draft.column(name));
    const usable = new Set([...mapped, ...this.draft.free]);
    return kinds.flatMap((kind) =>
      this.draft.columns.filter((column) =>
        column.kind === kind && usable.has(column) && sizesOf(column).length > 0
      )
    );
  }

  productAt(row: number): string {
    return ["sku", "product_name"].map((name) => this.draft.column(name)?.texts[row] ?? "").join("\n");
  }

  /** Equal totals are remarkable on lines of different products, and other equal amounts on lines of different value. */
  scope(column: Column): Scope {
    const key = [column.at, this.quantity?.at].join();
    const known = this.#scopes.get(key);
    if (known) return known;
    const { quantity } = this;
    const others = this.draft.columns.filter((other) =>
      other !== column && ["quantity", "price", "total"].includes(other.kind ?? "")
    );
    const numbersAt = (row: number): string => others.map((other) => sizeAt(other, row)).join();
    const isTax = column.kind === "tax";
    // A row without units, such as one for shipping, has no goods to total.
    const hasGoods = (row: number): boolean => column.kind !== "total" || quantity?.numbers[row] !== 0;
    const orders = this.orders.map((rows) => rows.filter(hasGoods));
    const scope = scopeOf(
      column,
      orders,
      (row) => isTax ? numbersAt(row) : this.productAt(row) + numbersAt(row),
    );
    this.#scopes.set(key, scope);
    return scope;
  }

  isOfOrder(column: Column): boolean {
    return isOfOrder(column, this.scope(column));
  }

  /** "Tax 5%" is an amount, and "VAT" is a rate if it is 19 or 7 on lines of any value. */
  isTaxRate(column: Column): boolean {
    if (column.kind !== "tax" || this.draft.column("tax", "order_tax") === column) return false;
    if (column.calculation) return false;
    if (hasPercentSigns(column)) return true;
    if (says(column, SAYS.amount) || /\d/.test(column.phrase)) return false;
    if (says(column, SAYS.percent) || says(column, SAYS.rate)) return true;
    const sizes = sizesOf(column);
    const money = this.draft.columns.find(({ kind }) => kind === "price" || kind === "total");
    const taxed = this.orders.filter(([row]) => sizeAt(column, row) > 0);
    const amounts = new Set(taxed.map(([row]) => `${sizeAt(money, row)} ${sizeAt(this.quantity, row)}`));
    return shareOf(sizes, isUsualRate) === 1 && amounts.size > new Set(sizes).size &&
      !column.values.some((value) => /\p{Sc}/u.test(value));
  }

  /** The ways in which a discount may be read, the likeliest first. */
  formsOf(column: Column): DiscountForm[] {
    const mapped = [...LINE_DISCOUNTS, "order_discount" as const].filter((form) =>
      this.draft.column(form) === column
    );
    if (mapped.length > 0) return mapped;
    if (hasPercentSigns(column)) return ["discount_percent"];
    const largest = Math.max(...sizesOf(column));
    const shares: DiscountForm[] = largest <= 1
      ? ["discount_fraction", "discount_percent"]
      : largest <= 100
      ? ["discount_percent"]
      : [];
    const amounts: DiscountForm[] = says(column, SAYS.perUnit)
      ? ["unit_discount", "discount"]
      : ["discount", "unit_discount"];
    if (!isNamedForLine(column) && this.scope(column).varied === 0) {
      amounts.splice(isNamedForOrder(column) ? 0 : amounts.length, 0, "order_discount");
    }
    return says(column, SAYS.percent) || says(column, SAYS.rate)
      ? [...shares, ...amounts]
      : [...amounts, ...shares];
  }

  /** How `target` follows from `base` on each line, or with `isOfOrders` for each order. */
  fit(base: Amount, target: Amount, isOfOrders = false): Fit | undefined {
    const key = [
      base.column.at,
      base.isPerUnit,
      target.column.at,
      target.isPerUnit,
      isOfOrders,
      this.quantity?.at,
    ].join();
    if (!this.#fits.has(key)) {
      this.#fits.set(key, bestFit(base, target, searchOf(this, base.column, isOfOrders)));
    }
    return this.#fits.get(key);
  }
}
