# A row is a sale of one product. A package of several has a row without units for its money, and then a row
# for each product. Total is what is left after the marketplace's fees, and so is the refunded amount.
title: Mercado Livre's or Mercado Libre's sales report
marks: [N.º de venda, Data da venda, Unidades, Receita por produtos (BRL)]
also_called:
  N.º de venda: "# de venta"
  Data da venda: Fecha de venta
  Título do anúncio: Título de la publicación
  Cidade: Ciudad
  CEP: Código postal
  Descontos e bônus: Descuentos y bonificaciones
  Receita por produtos (BRL): [
    Ingresos por productos (MXN),
    Ingresos por productos (ARS),
    Ingresos por productos (CLP),
    Ingresos por productos (COP),
    Ingresos por productos (PEN),
    Ingresos por productos (UYU),
  ]
  Receita por envio (BRL): [
    Ingresos por envío (MXN),
    Ingresos por envío (ARS),
    Ingresos por envío (CLP),
    Ingresos por envío (COP),
    Ingresos por envío (PEN),
    Ingresos por envío (UYU),
  ]
  Cancelamentos e reembolsos (BRL): [
    Anulaciones y reembolsos (MXN),
    Anulaciones y reembolsos (ARS),
    Anulaciones y reembolsos (CLP),
    Anulaciones y reembolsos (COP),
    Anulaciones y reembolsos (PEN),
    Anulaciones y reembolsos (UYU),
  ]
  Preço unitário de venda do anúncio (BRL): [
    Precio unitario de venta de la publicación (MXN),
    Precio unitario de venta de la publicación (ARS),
    Precio unitario de venta de la publicación (CLP),
    Precio unitario de venta de la publicación (COP),
    Precio unitario de venta de la publicación (PEN),
    Precio unitario de venta de la publicación (UYU),
  ]
columns:
  order_id: N.º de venda
  sold_at: Data da venda
  sku: SKU
  product_name: Título do anúncio
  quantity: Unidades
  unit_price: {
    header: Preço unitário de venda do anúncio (BRL),
    when: &sale { Unidades: { is_not: "" } },
  }
  line_total:
    - { header: Receita por produtos (BRL), when: *sale }
    - { header: Receita por envio (BRL), when: { Unidades: "" } }
  shipping: { header: Receita por envio (BRL), when: *sale }
  order_status: Estado
  customer_name: Comprador
  country: País
  ship_city: Cidade
  ship_postal_code: CEP
rows:
  - { type: shipping, when: { Unidades: "", Receita por envio (BRL): { matches: "[1-9]" } } }
  - { type: ignore, when: { Unidades: "" } }
values:
  # The statuses are whole sentences, and only these two kinds undo a sale.
  status_meaning:
    - { value: cancelled, when: { Estado: { matches: "cancel(ad|aste|ou)" } } }
    - value: refunded
      when:
        Estado:
          matches: ^devolu\S+ (finalizada|revisada)|reembolso (para o|al) comprador|^devolvido|^devuelto
          does_not_match: dinheiro|dinero|produto ao comprador|producto al comprador
    - value: sale
doubts:
  - when:
      Cancelamentos e reembolsos (BRL): { matches: "[1-9]" }
      Estado: {
        does_not_match: "cancel|^devolu\\S+ (finalizada|revisada)|reembolso (para o|al) comprador|^devolvido|^devuelto",
      }
    question: >-
      Some sales have a refunded amount, but no status of a cancellation or of a finished return. That amount is
      after fees, and was not taken off. To take off such a sale whole, list its status as refunded under statuses.
    stake: sales
  - when: { Estado: { matches: troca|alteração|cambio } }
    question: Some sales were exchanged. Each row with units counts, so an exchange may count twice.
    stake: sales
  - when: { Descontos e bônus: { matches: "[1-9]" } }
    question: The report has discounts and the marketplace's bonuses in one column, which was not read.
    stake: sales
