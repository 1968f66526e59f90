/** Finds how many units each line has. */
import { type Column, quoted, shareOf, sizeAt } from "../columns/column.ts";
import type { Figures } from "../formulas/figures.ts";
import { coreRank, likeliestQuantity } from "../formulas/kinds.ts";
import { isNamedForOrder } from "../formulas/scope.ts";
import { anyWord } from "../headers/phrases.ts";
import { bestOf, RANK } from "../headers/vocabulary.ts";

const OF_ALL_LINES = anyWord("total, count, number, num, no, items");
const LATER_STAGE = anyWord("shipped, invoiced, delivered, fulfilled, picked, geliefert*, livree");

function quantityRank(column: Column): number {
  if (column.level === "order") return RANK.none;
  const isLess = OF_ALL_LINES.test(column.phrase) || LATER_STAGE.test(column.phrase) ||
    isNamedForOrder(column);
  return coreRank(column) < RANK.usual ? coreRank(column) : RANK.usual + Number(isLess);
}

/** Of equally good headers, those whose numbers times a price give a total. */
function thatMultiply(rivals: Column[], figures: Figures): Column[] {
  const gives = (quantity: Column, price: Column, total: Column): number =>
    shareOf(
      figures.draft.rows,
      (row) => Math.abs(sizeAt(quantity, row) * sizeAt(price, row) - sizeAt(total, row)) < 0.02,
    );
  const share = (quantity: Column): number =>
    Math.max(
      0,
      ...figures.free("price").flatMap((price) =>
        figures.free("total").map((total) => gives(quantity, price, total))
      ),
    );
  return bestOf(rivals, (quantity) => -share(quantity));
}

export function readQuantity(figures: Figures): void {
  const { draft } = figures;
  if (draft.isSettled("quantity")) return;
  const rivals = thatMultiply(bestOf(figures.free("quantity"), quantityRank), figures);
  if (rivals.some(({ numbers }) => numbers.join() !== rivals[0].numbers.join())) {
    draft.problems.push({ names: ["quantity"], rivals });
  }
  draft.assign("quantity", rivals[0]);

  // In many languages one word means both amount and quantity.
  const [price] = figures.free("price");
  const amount = likeliestQuantity(figures);
  if (rivals.length > 0 || !price || amount?.kind !== "total") return;
  if (shareOf(draft.rows, (row) => sizeAt(amount, row) < sizeAt(price, row)) <= 0.5) return;
  draft.assign("quantity", amount);
  draft.ask("columns.quantity", "sales", [
    `${quoted(amount)} holds small whole numbers, so it was read as the quantity.`,
    `If that is right, ${draft.advice("quantity", amount)}.`,
    `If each row is one unit, ${draft.advice("quantity")}.`,
  ]);
}

export function readWithoutQuantities(figures: Figures, mayAsk: boolean): void {
  const { draft } = figures;
  draft.state("quantity", "1");
  if (!mayAsk || draft.isSettled("quantity")) return;
  const likeliest = likeliestQuantity(figures);
  draft.ask("columns.quantity", "sales", [
    "No header is known as the quantity, so each row was read as one unit.",
    `If that is right, ${draft.advice("quantity")}.`,
    likeliest
      ? `If ${quoted(likeliest)} is the quantity, ${draft.advice("quantity", likeliest)}.`
      : "If a column does hold it, set that to its header.",
  ]);
}
