# A row is anything that moved the balance, or a note of an invoice or a hold. Only payments that came in are sales.
# Net is after PayPal's fee, and is not read. The monthly statement has no status, and calls the type Description.
title: PayPal's activity download
marks: [Date, Type, Gross, Fee, Net, From Email Address, Transaction ID]
also_called:
  Date: [Datum, Fecha]
  Time: [Uhrzeit, Heure, Hora]
  TimeZone: [Zeitzone, Fuseau horaire, Zona horaria]
  Name: [Nom, Nombre]
  Type: [Typ, Tipo, Description, Beschreibung, Descripción]
  Status: [État, Estado]
  Currency: [Währung, Devise, Divisa]
  Gross: [Brutto, Avant commission, Brut, Bruto]
  Fee: [Gebühr, Entgelt, Commission, Frais, Comisión, Tarifa]
  Net: [Netto, Neto]
  From Email Address: [Absender E-Mail-Adresse, De l'adresse email, Correo electrónico del remitente]
  To Email Address: [Empfänger E-Mail-Adresse, À l'adresse email, Correo electrónico del destinatario]
  Transaction ID: [Transaktionscode, Numéro de transaction, Id. de transacción]
  Reference Txn ID: [
    Zugehöriger Transaktionscode,
    Numéro de la transaction de référence,
    Id. de referencia de trans.,
  ]
  Quantity: [Anzahl, Quantité, Cantidad]
  Shipping and Handling Amount: [
    Versand- und Bearbeitungsgebühr,
    Montant des frais d'expédition et de traitement,
    Importe de envío y manipulación,
  ]
  Sales Tax: [Umsatzsteuer, TVA, Impuesto de ventas]
  Country: [Land, Pays, País]
columns:
  order_id:
    - { header: Reference Txn ID, when: { Gross: { matches: "-" } } }
    - Transaction ID
  sold_at: { header: Date, followed_by: [Time, TimeZone] }
  quantity: Quantity
  line_total_charged: Gross
  order_shipping: Shipping and Handling Amount
  order_tax: Sales Tax
  currency: Currency
  order_status: Status
  customer_name: Name
  email:
    - { header: From Email Address, when: { Gross: { does_not_match: "-" } } }
    - To Email Address
  country: [Country, Country Code]
  ship_city: Town/City
  ship_postal_code: Zip/Postal Code
rows:
  - type: ignore
    when:
      Gross: { does_not_match: "-" }
      Type:
        does_not_match: payment( received)?$|(^|[ -]|handy|abonnement|auktions|spenden)zahlung( |$)|^paiement|^pago
  # Other money that goes out pays for the seller's own purchases.
  - type: ignore
    when:
      Gross: { matches: "-" }
      Type:
        does_not_match: &refunds ^((payment )?refund|payment reversal|chargeback|rückzahlung|(zahlungs)?rückbuchung)$|^remboursement|^annulation d[eu] paiement|^reembolso|^(anulación|cancelación) del? pago|^contracargo
  - type: order
values:
  status_meaning:
    - {
        value: return,
        when: {
          Gross: { matches: "-" },
          Status: [
            Completed,
            Pending,
            Abgeschlossen,
            Ausstehend,
            Terminé,
            En attente,
            Completado,
            Pendiente,
            "",
          ],
        },
      }
  quantity:
    - { value: 0, when: { Gross: { matches: "-" }, Quantity: "" } }
    - { value: 1, when: { Quantity: "" } }
  tax_included:
    - value: as_sold
      when: { Gross: { matches: "-" }, Shipping and Handling Amount: "", Sales Tax: "" }
# A refund has a row of its own.
statuses:
  sale: [
    refunded,
    partially refunded,
    reversed,
    zurückgezahlt,
    remboursé,
    partiellement remboursé,
    reembolsado,
    reembolsado parcialmente,
  ]
doubts:
  - when: {
      Type: { matches: *refunds },
      Gross: { matches: "-" },
      Shipping and Handling Amount: "",
      Sales Tax: "",
    }
    question: >-
      Some refunds state only a total, which may include shipping and tax. Its goods' share was taken off
      sales, or all of it where the feed lacks the payment.
    stake: returns
  - when:
      Gross: { does_not_match: "-" }
      Fee: { matches: "[1-9]" }
      Type:
        does_not_match: payment( received)?$|(^|[ -]|handy|abonnement|auktions|spenden)zahlung( |$)|^paiement|^pago|refund|reversal|^rück|^rembours|^reembolso
    question: Some money came in for a fee under a type that is not a payment, and was left out.
    stake: sales
