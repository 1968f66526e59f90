# The date-range report of payments. A row is a line of a shipment or of a refund, or something else that Amazon
# booked. The currency stands only in the title, so it is taken from the marketplace. A rebate that cancels the
# shipping credit is free shipping.
title: Amazon's transaction report
marks: [date/time, type, order id, sku, quantity, product sales]
also_called:
  date/time: [Datum/Uhrzeit, fecha y hora, fecha/hora, date/heure, Data/Ora, data/hora, datum/tijd]
  type: [Typ, tipo]
  order id:
    - Bestellnummer
    - número de pedido
    - Id. del pedido
    - numéro de la commande
    - Numero ordine
    - id do pedido
    - bestelnummer
  description: [Beschreibung, descripción, Descrizione, descrição, beschrijving]
  quantity: [Menge, cantidad, quantité, Quantità, quantidade, aantal]
  marketplace: [web de Amazon, mercado]
  order city:
    - Ort der Bestellung
    - ciudad de procedencia del pedido
    - ciudad del pedido
    - ville d'où provient la commande
    - cidade do pedido
  order state: [estado del pedido, estado do pedido]
  order postal: [código postal del pedido, postal do pedido]
  product sales:
    - Umsätze
    - ventas de productos
    - ventes de produits
    - Vendite
    - vendas do produto
    - verkoop van producten
  product sales tax:
    - Produktumsatzsteuer
    - impuesto de ventas de productos
    - Taxes sur la vente des produits
    - imposta sulle vendite dei prodotti
    - geïnde omzetbelasting
  shipping credits:
    - postage credits
    - Gutschrift für Versandkosten
    - abonos de envío
    - créditos de envío
    - créditos de remessa
    - crédits d'expédition
    - Accrediti per le spedizioni
    - Verzendtegoeden
  shipping credits tax:
    - postage credits tax
    - Steuer auf Versandgutschrift
    - impuestos por abonos de envío
    - impuesto de abono de envío
    - taxe sur les crédits d'expédition
    - imposta accrediti per le spedizioni
  gift wrap credits:
    - Gutschrift für Geschenkverpackung
    - abonos de envoltorio para regalo
    - créditos por envoltorio de regalo
    - créditos de embalagem de presente
    - crédits sur l'emballage cadeau
    - Accrediti per confezioni regalo
    - kredietpunten cadeauverpakking
  promotional rebates:
    - Rabatte aus Werbeaktionen
    - devoluciones promocionales
    - descuentos promocionales
    - Rabais promotionnels
    - Total des réductions
    - Sconti promozionali
    - descontos promocionais
    - promotiekortingen
columns:
  order_id: order id
  sold_at: date/time
  sku: sku
  product_name: description
  quantity: quantity
  line_gross: product sales
  discount: {
    header: promotional rebates,
    when: { promotional rebates: { does_not_cancel: shipping credits } },
  }
  tax: product sales tax
  shipping: shipping credits
  shipping_discount: {
    header: promotional rebates,
    when: { promotional rebates: { cancels: shipping credits } },
  }
  shipping_tax: {
    header: shipping credits tax,
    when: { promotional rebates: { does_not_cancel: shipping credits } },
  }
  fee: gift wrap credits
  ship_city: order city
  ship_state: order state
  ship_postal_code: order postal
rows:
  - type: ignore
    when:
      type:
        does_not_match: ^(order|bestellung|commande|pedido|ordine|bestelling|rimborso|terugbetaling)$|(refund|erstattung|remboursement|reembolso)$|^chargeback|guarantee|rückbuchung|rétrofacturation|contestation|reversión de cargo|por reintegro|de la garantía
  - { type: ignore, when: { marketplace: { matches: ^non-amazon|stores\.(prod\.)?amazon } } }
values:
  status_meaning:
    - { value: return, when: { type: { is_not: [Order, Bestellung, Commande, Pedido, Ordine, Bestelling] } } }
  quantity:
    - { value: 0, when: { quantity: "" } }
  currency:
    - { value: USD, when: { marketplace: amazon.com } }
    - { value: CAD, when: { marketplace: amazon.ca } }
    - { value: MXN, when: { marketplace: amazon.com.mx } }
    - { value: BRL, when: { marketplace: amazon.com.br } }
    - { value: GBP, when: { marketplace: amazon.co.uk } }
    - { value: EUR, when: { marketplace: { matches: ^amazon\.(de|fr|es|it|nl|ie|com\.be)$ } } }
    - { value: SEK, when: { marketplace: amazon.se } }
    - { value: PLN, when: { marketplace: amazon.pl } }
    - { value: AUD, when: { marketplace: amazon.com.au } }
    - { value: INR, when: { marketplace: amazon.in } }
    - { value: JPY, when: { marketplace: amazon.co.jp } }
  repeated_orders: add
date_order: dmy
doubts:
  - when:
      shipping credits: { matches: "[1-9]" }
      promotional rebates: { does_not_cancel: shipping credits, matches: "[1-9]" }
    question: >-
      Some lines have both shipping and a rebate of another amount, and the report does not say how much of that
      was free shipping. All of it was taken off the goods.
    stake: discounts
  # Amazon's own summary keeps the proceeds of liquidated stock apart from sales.
  - when:
      type:
        does_not_match: liquid|^(order|bestellung|commande|pedido|ordine|bestelling|rimborso|terugbetaling)$|(refund|erstattung|remboursement|reembolso)$|^chargeback|guarantee|rückbuchung|rétrofacturation|contestation|reversión de cargo|por reintegro|de la garantía
      product sales: { matches: "[1-9]" }
    question: Some rows have product sales, but a type that is not known as an order or a refund. They were left out.
    stake: sales
