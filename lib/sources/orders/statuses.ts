/** What the usual statuses mean, in English, German, French, Spanish, Portuguese, Italian and Dutch. */
import { join, type Sql, sql } from "../../engine/sql.ts";

const anyOf = (words: string): string => `(${words.trim().split(/\s*,\s*/).join("|")})`;

const PARTLY = anyOf("partial, partly, teil, partiel, parcial, parzial, gedeeltelijk, deels");

const REFUNDED = anyOf(`
  refunded, returned, ^rto([^a-z]|$), charge.?back, charged.back, erstattet, retourniert, zur(ü|ue?)ckge, rembours[ée]e?s?$,
  retourn[ée], reembolsad, devuelt, devolvid, estornad, rimborsat, restituit, ^res[oa]$, terugbetaald,
  geretourneerd, gecrediteerd`);

const CANCELLED = anyOf(`
  cancel, void, draft, fail, expired, declined, rejected, denied, abandon, incomplete, fraud, trash, deleted, unavailable,
  ^test, ^quot(e|ation), ^estimate, payment.error, ^requires.(payment|action|confirmation), ^blocked, erreur.de.paiement, error.(en.el|de).pago, storn, abgebrochen, abgelehnt, abgelaufen, fehlgeschlagen, entwurf, ^angebot, annul,
  [ée]chou, brouillon, refus[ée], expir[ée], ^devis, ^presupuesto, ^cotizaci, ^or[çc]amento, ^preventivo, ^offerte, anulad, fallid, borrador, rechazad, caducad, falh, rascunho,
  recusad, expirad, fallit, bozza, rifiutat, scadut, mislukt, ^concept, geweigerd, verlopen`);

const RETURN = anyOf(`
  refund, return, sales.return, credit.?note, credit.?memo, gutschrift, retoure, (r(ü|ue?)ck)?erstattung,
  r(ü|ue?)ckgabe, avoir, remboursement, retour, devoluci[óo]n, reembolso, nota.de.cr[ée]dito, devolu[çc][ãa]o,
  rimborso, nota.di.credito, creditnota, terugbetaling`);

/** A status such as "Return requested" or "Not refunded" names something that has not happened. */
const UNDECIDED = anyOf(String.raw`
  request, pending, awaiting, initiated, \bnot?\b, nicht, angefragt, beantragt, demand[ée], solicit, richiest,
  aangevraagd`);

const SALE = anyOf(String.raw`
  paid, unpaid, payment, complet, closed, done, success, succeeded, ok$, ship, unshipped, deliver, fulfil,
  unfulfilled, dispatch, sent, in.transit, out.for, process, in.pro(cess|gress), pending, awaiting, on.?hold, open,
  new, created, placed, order, confirm, approved, accepted, authori[sz]ed, captured, settled, invoiced, received,
  picked, packed, collected, served, prepar, ready, to.ship, resolved, active, complimentary, sales?$, sold, purchase, partial, back.?order, finished, posted, on.the.way,
  bezahlt, abgeschlossen, versand, versendet, verschickt, geliefert, zugestellt, offen, neu, in.bearbeitung,
  best[äa]tigt, bestell, erledigt, ausstehend, wartend, verkauf, rechnung, abgeholt, geschlossen, unterwegs, in.zustellung, komplett, vollst[äa]ndig,
  pay[ée], paiement, termin[ée], exp[ée]di, livr[ée], en.cours, en.attente, en.pr[ée]paration, en.livraison, valid[ée], command, factur, vente, envoy[ée], retir[ée], ferm[ée], ouvert,
  pagad, enviad, entreg, pendiente, procesa, en.proceso, en.espera, en.camino, en.tr[áa]nsit, en.preparaci, despachad, aprobad, abiert, cerrad, recibid, finaliz, boleta, venta, pedido,
  pago, conclu[íi]d, pendente, aprovad, faturad, em.andamento, em.tr[âa]nsito, em.separa, em.aberto, abert[oa], fechad, pronto, aguardando, venda, recebid, atendid,
  pagat, apert[oa], chius[oa], spedit, consegnat, evas[oa], in.attesa, in.lavorazione, in.elaborazione, in.preparazione, in.consegna, conferm, vendita, ordine, fattura,
  betaald, afgerond, gesloten, voltooid, verzonden, geleverd, bezorgd, onderweg, in.behandeling, in.afwachting, bevestigd, verkoop, factuur`);

const SET_BACK = "(refund|return|cancel|erstatt|storn|rembours|annul|reembols|devol|rimbors|terugbet|retour)";

/** The first pattern that fits decides. */
const PATTERNS: [meaning: string, pattern: string][] = [
  ["partly_refunded", `${PARTLY}.*${SET_BACK}|${SET_BACK}.*${PARTLY}`],
  ["unknown", `${UNDECIDED}.*${SET_BACK}|${SET_BACK}.*${UNDECIDED}`],
  // "Estornado" is a refund, though it holds the German for cancelled.
  ["refunded", "^estornad"],
  ["cancelled", CANCELLED],
  ["refunded", REFUNDED],
  ["return", `^${RETURN}s?$`],
  ["unknown", `${SET_BACK}|lost|damaged|revers|disput`],
  ["sale", `^(wc-)?${SALE}`],
];

/** One of the status meanings, or `unknown`; null for no status. */
export function meaningOf(status: Sql): Sql {
  const branches = PATTERNS.map(([meaning, pattern]) => {
    const inAnyCase = `(?i)${pattern}`;
    return sql`when matches(lower(${status}), ${inAnyCase}) then ${meaning}`;
  });
  const whens = join(branches, " ");
  return sql`case
    when ${status} is null then null
    when lower(${status}) in ('paid', 'completed', 'complete', 'shipped', 'delivered') then 'sale'
    ${whens}
    else 'unknown'
  end`;
}
