/** Reads columns such as "Returned" that hold a yes or a no. */
import { type Column, quoted, says } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord, list } from "../headers/phrases.ts";
import { CANCELLED_WORD } from "../headers/setback_words.ts";

export const YES = list("yes, y, true, t, 1, 1.0, x, ja, j, oui, si, sí, sì, sim, wahr, vrai");
export const NO =
  /^(no?|false|f|0(\.0)?|nein|non|não|nao|nee|falsch|faux|no returns?|not \w+|#n\/a|kept|completed)$/i;
const NOT_A_FLAG = anyWord(
  "customer, eligible, policy, allowed, request*, qty, quantity, units, count, amount, fees?",
);

const FLAGS = [
  {
    meaning: "cancelled",
    header: anyWord(
      `${CANCELLED_WORD}, storno, ^(is )?(test|deleted|failed|cancel|cancellation)( order| flag)?$`,
    ),
    words: ["cancelled", "canceled"],
  },
  { meaning: "return", header: /^is (return|refund)$/, words: [] },
  {
    meaning: "refunded",
    header: anyWord(
      "return, returns, returned, refund, refunded, retour*, erstattet, devuelto, devolvido, reso, ^(is )?charge ?back$",
    ),
    words: ["returned", "refunded"],
  },
];

const GRANTED = list("approved, request approved, accepted, processed, completed, complete, issued, full");
const PARTLY = "^partial";

/** A "return status" names the stages of a return, and only some of them mean that it happened. */
function readStages(draft: Draft, column: Column, meaning: string, words: string[]): void {
  const texts = column.texts.map((text) => text?.toLowerCase() ?? "");
  // Beside "Returned", "Completed" speaks of the order.
  const oneOf = texts.some((text) => words.includes(text)) ? words : GRANTED;
  if (oneOf === GRANTED && texts.every((text) => GRANTED.includes(text))) return;
  draft.state("status_meaning", meaning, [{ header: column.at, oneOf: [...YES, ...oneOf] }]);
  draft.state("status_meaning", "partly_refunded", [{ header: column.at, matches: PARTLY }]);
  draft.note(`${quoted(column)} marks the rows that are ${meaning}`);
}

const SUCCESS = /^(is )?((payment|transaction|order) )?(success|successful|succeeded)$/;

/** A no under "Payment success" marks a payment that failed. */
function readSuccess(draft: Draft): void {
  const success = draft.free.find((column) => says(column, SUCCESS));
  if (!success?.values.some((value) => YES.includes(value.toLowerCase()))) return;
  success.kind = "other";
  draft.state("status_meaning", "cancelled", [{
    header: success.at,
    oneOf: list("no, n, false, f, 0, 0.0"),
  }]);
  draft.note(`${quoted(success)} marks the rows that did not fail`);
}

export function readFlags(draft: Draft): void {
  readSuccess(draft);
  for (const column of draft.free.filter((column) => !says(column, NOT_A_FLAG))) {
    const flag = FLAGS.find(({ header }) => says(column, header));
    if (!flag || column.values.length === 0) continue;
    const oneOf = [...YES, ...flag.words];
    if (flag.meaning === "refunded" && says(column, /\bstatus$/)) {
      readStages(draft, column, flag.meaning, flag.words);
      continue;
    }
    if (!column.values.every((value) => oneOf.includes(value.toLowerCase()) || NO.test(value))) continue;
    column.kind = "other";
    draft.state("status_meaning", flag.meaning, [{ header: column.at, oneOf }]);
    draft.note(
      `${quoted(column)} marks the rows that are ${flag.meaning === "return" ? "returns" : flag.meaning}`,
    );
  }
}
