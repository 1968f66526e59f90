/**
 * The usual headers of all that is not an amount, in English, German, French, Spanish, Portuguese, Italian and
 * Dutch. Accents, spaces and small words such as "de" do not matter.
 */
import { each, type Headers, NUMBER } from "./core_headers.ts";
import { list } from "./phrases.ts";

const CODE = [...NUMBER, "code", "key", "ref", "reference"];
const GERMAN_CODE = ["nummer", "nr", "id", "code"];
const ROMANCE_CODE = list(
  "id, no, n, nr, nro, num, number, numero, code, cod, codigo, codice, ref, reference",
);

/** The headers for the number or code of any of these things. */
const numbered = (english: string, germanic: string, romance: string): string[] => [
  ...each(list(english), CODE),
  ...each(["id"], list(english)),
  ...each(list(germanic), GERMAN_CODE),
  ...each(ROMANCE_CODE, list(romance)),
  ...each(list(romance), ["id", "no", "numero"]),
];

const ROMANCE_DATE = [
  "date",
  "fecha",
  "data",
  "dt",
  "fecha y hora",
  "data e hora",
  "data hora",
  "data e ora",
];
const ROMANCE_NAME = ["nom", "nombre", "nome"];
const PRODUCT = list("produit, article, producto, articulo, produto, artigo, prodotto, articolo");
const BUYER = list("client, cliente, acheteur, comprador, acquirente");
const SHIP = list("ship, shipping, ship to, delivery, ship address, shipping address, customer, address");

export const FIELD_HEADERS: Record<string, Headers> = {
  order_id: {
    plain: [
      ...numbered(
        "order",
        "bestell, bestellung, auftrags, auftrag, bestel, bestelling, order",
        "commande, pedido, orden, ordine, encomenda",
      ),
      ...list("order name, increment id, bestellung, auftrag, commande, pedido, orden, ordine, bestelling"),
    ],
    vague: [
      ...list("stripe session id, checkout session id"),
      ...numbered(
        "invoice, ticket, bill, receipt, transaction, trans, txn, sale, sales, purchase, check, basket, cart, document, voucher",
        "rechnungs, rechnung, beleg, bon, kassenbon, quittungs, kassabon, transaktions, verkaufs, factuur, transactie",
        "facture, factura, fatura, fattura, vente, venta, venda, vendita, ticket, transaction, transaccion, transacao, transazione, compra, scontrino, nota fiscal, recu, recibo, ricevuta",
      ),
      ...list(
        "transaction, receipt, ticket, bill, rechnung, beleg, facture, factura, fatura, fattura, factuur, folio, nota fiscal, num",
      ),
    ],
  },
  sold_at: {
    plain: [
      ...each(
        list("order, sale, sales, purchase, order purchase, order created, order creation, order placed"),
        list("date, time, datetime, timestamp, at, on, dt, date and time"),
      ),
      ...each(["date"], list("order, sale, purchase, sold, purchased, and time")),
      ...each(list("bestell, auftrags, verkaufs, kauf, bestel, order, verkoop"), ["datum"]),
      ...each(
        ROMANCE_DATE,
        list("commande, vente, achat, pedido, orden, venta, compra, venda, ordine, vendita, acquisto"),
      ),
      ...list(
        "purchased at, purchased on, placed at, placed on, ordered on, sold on, sold date, bestellt am, datum",
      ),
      ...ROMANCE_DATE,
    ],
    vague: [
      ...each(
        list("transaction, trans, txn, bill, billing, receipt, invoice, creation, document, posting"),
        list("date, time, dt"),
      ),
      ...each(list("rechnungs, beleg, buchungs, factuur, transactie"), ["datum"]),
      ...each(
        ROMANCE_DATE,
        list(
          "facture, factura, fatura, fattura, emission, emision, emissao, emissione, creation, creacion, criacao, documento",
        ),
      ),
      ...each(list("order, sale, sales, invoice, transaction, "), ["date key"]),
      ...list(
        "created on, created time, created utc, opened, date added, erstellt am, day, tag, jour, dia, giorno",
      ),
    ],
  },
  sku: {
    plain: [
      ...numbered(
        "product, article, item, stock, part, variant, sku",
        "artikel, produkt, product, art",
        PRODUCT.join(),
      ),
      ...list("sku, product sku, artikel sku, ugs"),
    ],
    vague: list(
      "asin, ean, upc, gtin, isbn, barcode, prod id, item identifier, reference produit, referencia, codigo, codice",
    ),
  },
  product_name: {
    plain: [
      ...each(ROMANCE_NAME, PRODUCT),
      ...each(list("artikel, produkt, product"), list("name, naam, bezeichnung, titel, omschrijving")),
      ...each(
        list("libelle, designation, descripcion, descricao, descrizione, titre, titulo, titolo"),
        PRODUCT,
      ),
      ...each(list("item, product"), list("purchased, sold, ordered, detail, desc")),
      ...list(
        `produkt, artikel, angebotstitel, bezeichnung, designation, libelle, menu item, article name, product service,
        product title at time of sale, titulo anuncio, titulo publicacion`,
      ),
      ...PRODUCT,
    ],
    vague: list(
      `products, items, model, service, beschreibung, titel, titre, titulo, titolo, descripcion, descricao,
      descrizione, omschrijving, concepto, particulars, details`,
    ),
  },
  category: {
    plain: [
      ...list(
        "product category name, category name, kategorie, produktkategorie, warengruppe, categorie, categoria",
      ),
      ...each(["categorie", "categoria"], PRODUCT),
    ],
    vague: [
      ...each(list("product, item"), list("line, type, group, family")),
      ...list("department, produktgruppe, productgroep, famille, familia, linea producto, linha produto"),
    ],
  },
  brand: {
    plain: list("product brand, brand name, marke, marque, marca, merk"),
    vague: list("manufacturer, hersteller"),
  },
  currency: {
    plain: list("wahrung, waehrung, devise, moneda, divisa, moeda, valuta, munteenheid, currency iso code"),
    vague: each(list("transaction, sale, sales, invoice, price"), ["currency"]),
  },
  order_status: {
    plain: [
      ...list("bestellstatus, auftragsstatus, bestelstatus, statut, etat, situacao, stato, order state"),
      ...each(
        list("status, statut, etat, estado, estatus, situacao, stato"),
        list("commande, pedido, orden, ordine, venta, venda"),
      ),
    ],
    vague: each(
      list("transaction, invoice, sale, item, line, delivery, shipping, shipment, fulfillment, fulfilment"),
      ["status"],
    ),
  },
  payment_status: {
    plain: [
      ...list("financial status, zahlungsstatus, zahlstatus, betaalstatus"),
      ...each(list("status, statut, etat, estado, stato"), list("paiement, pago, pagamento")),
    ],
  },
  payment_method: {
    plain: [
      ...list(
        "payment mode, mode payment, method payment, tender, zahlungsart, zahlart, zahlungsmethode, betaalmethode, betaalwijze",
      ),
      ...each(
        list("mode, moyen, methode, metodo, medio, meio, forma, tipo, modalita"),
        list("paiement, pago, pagamento"),
      ),
    ],
  },
  customer_id: {
    plain: numbered("customer, client, cust", "kunden, kunde, kd, klant, debiteur", BUYER.join()),
    vague: [...each(list("user, member, shopper, household"), NUMBER), "buyer username"],
  },
  customer_name: {
    plain: [
      ...list("kundenname, kunde, klantnaam, klant, cliente, customer full name"),
      ...each(ROMANCE_NAME, BUYER),
    ],
    vague: list("full name, buyer, bill to name, shipping name, kaufer, acheteur, comprador"),
  },
  first_name: {
    plain: [...each(list("customer, billing, buyer"), ["first name"]), ...list("vorname, prenom, voornaam")],
  },
  last_name: {
    plain: [
      ...each(list("customer, billing, buyer"), ["last name"]),
      ...list("surname, nachname, nom famille, apellido, apellidos, sobrenome, cognome, achternaam"),
    ],
  },
  email: {
    plain: [
      ...list(
        "mail, email adresse, email adres, adresse email, courriel, correo, correo electronico, indirizzo email",
      ),
      ...each(["email"], BUYER),
      ...each(list("client, contact, user, kunden"), ["email"]),
    ],
  },
  country: {
    plain: list("land, pays, pais, paese, nazione, country region"),
    vague: [
      ...each(SHIP, ["country", "country code"]),
      ...list("order country, lieferland, pays livraison, pais envio"),
    ],
  },
  billing_country: { plain: list("billing address country, rechnungsland, pays facturation") },
  ship_city: {
    plain: each(SHIP, ["city"]),
    vague: list("town, stadt, ort, ville, ciudad, cidade, citta, stad, plaats, woonplaats"),
  },
  ship_state: {
    plain: each(SHIP, ["state", "province"]),
    vague: list("state province, province, bundesland, provincia, provincie, uf"),
  },
  ship_postal_code: {
    plain: each(SHIP, ["zip", "zip code", "postcode", "postal code"]),
    vague: list("plz, postleitzahl, code postal, codigo postal, cep, cap"),
  },
  cancelled_at: {
    plain: [
      ...list(
        "cancelled on, canceled on, cancelled time, cancelled date, canceled date, cancellation date, cancel date, storniert am, stornodatum",
      ),
      ...each(ROMANCE_DATE, list("annulation, cancelacion, cancelamento, annullamento")),
    ],
  },
  refunded_at: {
    plain: [
      ...list("refunded on, refund date, date refunded, return date, returned at, erstattet am"),
      ...each(ROMANCE_DATE, list("remboursement, reembolso, devolucion, devolucao, rimborso")),
    ],
  },
};
