/** Amounts that a file gives only through others: in cents, in several parts, or as a rate. */
import { type Calculation, headersIn } from "../../../../ingest/calculation.ts";
import type { ColumnSource } from "../../../../ingest/interpretation.ts";
import type { Draft } from "../draft.ts";
import { WITHOUT_CENTS } from "./cents.ts";
import { applyCentsSetting } from "./cents_setting.ts";
import { type Column, quoted, sizeAt, sizesOf } from "./column.ts";

const numberIn = ({ at, mark, calculation }: Column): Calculation => calculation ?? { header: at, mark };
const sizeIn = (column: Column): Calculation => ({ operation: "size", of: [numberIn(column)] });
const constant = (value: string): Calculation => ({ constant: value });
const sum = (...of: Calculation[]): Calculation => ({ operation: "sum", of });
const difference = (...of: Calculation[]): Calculation => ({ operation: "difference", of });
const product = (...of: Calculation[]): Calculation => ({ operation: "product", of });

/** From here on, the first of `parts` stands for their sum, and the others have no meaning of their own. */
export function addUp(draft: Draft, parts: Column[], hasSigns: boolean): void {
  const [first, ...others] = parts;
  const partAt = (part: Column, row: number): number => hasSigns ? part.numbers[row] ?? 0 : sizeAt(part, row);
  first.calculation = sum(...parts.map(hasSigns ? numberIn : sizeIn));
  first.numbers = first.numbers.map((_, row) => parts.reduce((total, part) => total + partAt(part, row), 0));
  for (const other of others) other.kind = "other";
  draft.note(`${parts.map(quoted).join(" and ")} are added up`);
}

export const isSum = ({ calculation }: Column): boolean =>
  Boolean(calculation && headersIn(calculation).length > 1);

/** The line after its own discount, if every row works it out from the same cells. */
function paidFor(draft: Draft): Calculation | undefined {
  const total = draft.column("line_total");
  if (total) return numberIn(total);
  const isConditional = Object.entries(draft.reading.columns).some(([name, { when }]) =>
    when && /price|discount/.test(name)
  );
  if (isConditional) return undefined;
  const quantity = draft.column("quantity");
  const forAllUnits = (each: Calculation): Calculation => quantity ? product(each, sizeIn(quantity)) : each;
  const price = draft.column("unit_price", "line_gross");
  if (!price) return undefined;
  const gross = draft.column("unit_price") ? forAllUnits(numberIn(price)) : numberIn(price);
  const less = (off: Calculation): Calculation => difference({ operation: "size", of: [gross] }, off);
  const lessShare = (share: Calculation): Calculation => product(gross, difference(constant("1"), share));
  const forms: Record<string, (off: Calculation) => Calculation> = {
    discount: less,
    unit_discount: (off) => less(forAllUnits(off)),
    discount_percent: (off) => lessShare(product(off, constant("0.01"))),
    discount_fraction: lessShare,
  };
  const given = Object.keys(forms).filter((form) => draft.column(form));
  if (given.length > 1) return undefined;
  return given.length === 0 ? gross : forms[given[0]](sizeIn(draft.column(given[0])!));
}

/** The tax that each line holds at its `rate`, unless more than the line's own amounts bear on that. */
export function taxAtRate(draft: Draft, rate: Column): ColumnSource | undefined {
  const paid = paidFor(draft);
  const orderDiscount = draft.column("order_discount");
  if (!paid || (orderDiscount && sizesOf(orderDiscount).length > 0)) return undefined;
  const isFraction = sizesOf(rate).every((size) => size < 1);
  const percent = isFraction ? product(numberIn(rate), constant("100")) : numberIn(rate);
  const calculation: Calculation = {
    operation: "quotient",
    of: [product(paid, percent), sum(constant("100"), percent)],
  };
  return { header: rate.at, calculation };
}

/** Puts the columns' calculations into the reading. A blank in cents stays a blank. */
export function readCalculated(draft: Draft): void {
  const currency = draft.column("currency");
  for (const source of Object.values(draft.reading.columns)) {
    const column = draft.columns[source.header];
    if (!column.calculation || source.calculation) continue;
    source.calculation = column.calculation;
    if (isSum(column)) continue;
    source.when = [...source.when ?? [], { header: column.at, matches: "[0-9]" }];
    if (currency) {
      const isWhole = { header: currency.at, oneOf: WITHOUT_CENTS };
      source.when.push({ ...isWhole, not: true });
      source.otherwise = { header: column.at, when: [isWhole] };
    }
    draft.note(`${quoted(column)} is read as hundredths of the currency`);
  }
  applyCentsSetting(draft);
}
