/** Tells tax by its rates, which are few and round. */
import { NEARLY_ALL, shareOf } from "../columns/column.ts";

/** Rates of value added and sales tax, in percent. */
const RATES = [
  2.1,
  2.5,
  2.6,
  3.8,
  5.5,
  7.7,
  8.1,
  13.5,
  25.5,
  ...Array.from({ length: 26 }, (_, at) => at + 3),
];

/** An amount, and a tax or a markup beside it. */
export interface Taxed {
  net: number;
  tax: number;
}

export const isUsualRate = (rate: number): boolean =>
  RATES.some((usual) => Math.abs(usual - rate) < 1e-9 || Math.abs(usual - 100 * rate) < 1e-9);

/** Whether at most three usual rates give the tax of nearly all the lines that have any. */
export function hasUsualRates(lines: Taxed[]): boolean {
  const taxed = lines.filter(({ tax }) => Math.abs(tax) > 0.0101);
  const fitsRate = (rate: number) => ({ net, tax }: Taxed): boolean =>
    Math.abs(net * rate / 100 - tax) <= 0.0101 + 0.0002 * tax;
  // With one rate for every two lines, a chance fit is unlikely.
  const mostRates = Math.min(3, Math.ceil(taxed.length / 2));
  let unexplained = taxed;
  for (let rates = 0; rates < mostRates; rates++) {
    const [commonest] = RATES.map((rate) => unexplained.filter((line) => !fitsRate(rate)(line)))
      .sort((left, right) => left.length - right.length);
    unexplained = commonest;
  }
  return taxed.length > 0 && unexplained.length <= (1 - NEARLY_ALL) * taxed.length;
}

/** Whether one rate of sales tax, which goes in eighths of a percent, gives the tax of nearly all the lines. */
export function hasSalesTaxRate(lines: Taxed[]): boolean {
  const total = (part: keyof Taxed): number => lines.reduce((sum, line) => sum + line[part], 0);
  const rate = Math.round(800 * total("tax") / total("net")) / 800;
  return rate < 0.115 && shareOf(lines, ({ net, tax }) => Math.abs(net * rate - tax) <= 0.0101) >= NEARLY_ALL;
}

/** Whether the markups look like a tax: usual rates, or one rate of any kind on amounts that differ. */
export function looksLikeTax(lines: Taxed[]): boolean {
  const marked = lines.filter(({ net, tax }) => net > 0 && Math.abs(tax) > 0.0101);
  const [largest] = marked.toSorted((left, right) => right.net - left.net);
  if (!largest) return false;
  const rate = largest.tax / largest.net;
  const isConstant = new Set(marked.map(({ net }) => net)).size > 1 && rate > 0 && rate < 0.3 &&
    shareOf(marked, ({ net, tax }) => Math.abs(net * rate - tax) <= 0.0201) >= NEARLY_ALL;
  return isConstant || hasUsualRates(marked);
}
