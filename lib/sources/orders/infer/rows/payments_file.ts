/** A table of payments looks like one of orders, and would replace their dates and statuses with its own. */
import { Refusal } from "../../../../ingest/refusal.ts";
import { quoted, says } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { anyWord } from "../headers/phrases.ts";

const PAYMENT = anyWord("payments?, paid, zahlung*, paiement, pago, pagamento, betaling*, betaal*");
const ID = anyWord("*id, no, nr, number, *nummer, numero, key");
const OF_ORDER = anyWord("order*, sale*, purchas*, bestel*, commande, pedido, ordine");

/** Throws a `Refusal` if each row has a payment's id beside its order's, and no date of the order. */
export function refusePayments(draft: Draft): void {
  const date = draft.column("sold_at");
  const id = draft.free.find((column) => says(column, PAYMENT) && says(column, ID));
  if (!id || !date || !draft.column("order_id") || draft.isSettled("sold_at")) return;
  const isOfPayments = says(date, PAYMENT) || (id.at === 0 && !says(date, OF_ORDER));
  if (!isOfPayments) return;
  throw new Refusal(
    `it looks like a list of payments, by ${quoted(id)} and ${quoted(date)}. ` +
      "If other files have these orders, move it out of this folder. " +
      `To count each payment as a sale, ${draft.advice("sold_at", date)}.`,
  );
}
