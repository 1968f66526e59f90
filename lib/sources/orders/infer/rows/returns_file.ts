/** Recognises a file of returns whose numbers are not negative. */
import { type Column, quoted, says, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { holdsDates } from "../fields/dates.ts";
import { anyWord, phraseOf } from "../headers/phrases.ts";
import { RANK, rankOf } from "../headers/vocabulary.ts";

const RETURNS = anyWord(
  `returns?, returned, refunds?, refunded, rma, credit (note|memo)s?, creditnotes?, retour*, gutschrift*,
  *erstattung*, avoirs?, remboursements?, devolucion*, devolucao, devolucoes, reembolsos?, resi, rimborsi, creditnota*`,
);
const RETURN_MARK = /^((is|was) )?returned$|^return (status|flag)$/;
const WITH_SALES = anyWord("and, with, without, incl*, excl*, no, net, und, mit, ohne, et, y, e");
const DETAIL = anyWord("id, no, nr, number, reason, rma, *grund, *nummer, motif, motivo");

/** Whether a column says something of a return on every row. */
function describesReturns(column: Column): boolean {
  const isAmount = column.kind === "refund" || column.kind === "refunded_quantity";
  if (!says(column, RETURNS) || column.texts.length === 0 || column.texts.includes(null)) return false;
  if (isAmount && column.isNumeric) return sizesOf(column).length === column.texts.length;
  return holdsDates(column) ||
    (says(column, DETAIL) && !column.values.some((value) => /^(no|not|0)\b/i.test(value)));
}

/** A column that says of some rows that they were not returned shows a file of all the sales. */
const deniesReturns = (column: Column): boolean =>
  RETURN_MARK.test(column.phrase) && column.values.some((value) => /^(no|not returned|false)$/i.test(value));

/** What makes the file look like returns, if anything does. */
function signOfReturns(draft: Draft): string | undefined {
  if (draft.columns.some(deniesReturns)) return undefined;
  const [name, ...folders] = draft.sample.file.split("/").slice(1).reverse().map(phraseOf);
  if (RETURNS.test(name) && !WITH_SALES.test(name)) return "its name";
  if (folders.some((folder) => RETURNS.exec(folder)?.[0] === folder)) return "its folder's name";
  const details = draft.columns.filter(describesReturns);
  // A few sales that were all refunded have such columns too, but beside a date and an amount of their own.
  const hasOwn = (...kinds: string[]): boolean =>
    draft.columns.some(({ kind }) => kinds.includes(kind ?? ""));
  const telling = details.find((column) => {
    if (column.kind === "refund") return !hasOwn("price", "total");
    if (column.kind === "refunded_quantity") return !hasOwn("quantity");
    return !holdsDates(column) || draft.columns.every((other) => rankOf("sold_at", other) === RANK.none);
  });
  return telling && `its header ${quoted(telling)}`;
}

/** In a file of returns, the date, the quantity and the amount are those of the return. */
export function readReturnsFile(draft: Draft): void {
  const { options } = draft.sample;
  const setting = "rows" in options ? options.rows : undefined;
  const sign = signOfReturns(draft);
  if (setting ? setting !== "returns" : !sign) return;
  const own = draft.free.filter((column) => says(column, RETURNS) || column.kind === "refund");
  const isNegative = draft.columns.some(({ kind, numbers }) =>
    ["quantity", "price", "total", "refund", "refunded_quantity"].includes(kind ?? "") &&
    numbers.some((number) => number! < 0)
  );
  const isMixed = isNegative &&
    draft.columns.some(({ kind, numbers }) => kind === "quantity" && numbers.some((number) => number! > 0)) &&
    !own.some(describesReturns);
  if (isMixed && !setting) return;

  draft.assign("sold_at", own.find((column) => holdsDates(column) && describesReturns(column)));
  for (const [kind, ownKind] of [["quantity", "refunded_quantity"], ["total", "refund"]] as const) {
    const returned = draft.free.find((column) => column.kind === ownKind && describesReturns(column));
    if (!returned) continue;
    for (const column of draft.free) if (column.kind === kind) column.kind = "other";
    returned.kind = kind;
  }
  if (isNegative && !setting) return;
  draft.state("row_type", "return");
  if (setting) return;
  const path = draft.path("rows");
  draft.ask("rows", "sales", [
    `The file looks like returns by ${sign}, but has no negative numbers. Its rows were read as returns.`,
    `If they are, set ${path} to returns. If they are sales, set ${path} to sales.`,
    "That holds for all of the feed's files, so returns need a folder of their own.",
  ]);
}
