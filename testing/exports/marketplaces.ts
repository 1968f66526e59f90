/** For tests: the random shop as Walmart and Mercado Livre export it. */
import { type Export, type Fate, type Order, type Row, sumOf } from "./shop.ts";
import { clock, isoDay, money } from "./spelling.ts";

const WALMART_STATUSES: Partial<Record<Fate, string>> = { cancelled: "Cancelled", refunded: "Refund" };

const walmart: Export = {
  layouts: ["walmart"],
  features: ["tax", "shipping", "cancelled", "refunded"],
  tables: (orders) => [orders.flatMap((order) =>
    order.lines.map((line, at) => ({
      "PO#": `10${order.number}`,
      "Order#": order.number,
      "Order Date": isoDay(order.soldAt),
      "Customer Name": order.buyer,
      "Line#": at + 1,
      "Status": WALMART_STATUSES[order.fate] ?? "Acknowledged",
      "Item Description": line.name,
      "Qty": line.units,
      "SKU": line.sku,
      "Item Cost": money(line.price),
      "Shipping Cost": money(at === 0 ? order.shipping : 0),
      "Tax": money(line.tax),
    }))
  )],
};

const MERCADO_STATUSES: Partial<Record<Fate, string>> = {
  cancelled: "Cancelada pelo comprador",
  refunded: "Devolução finalizada com reembolso para o comprador",
};

/** A package of several products has its money on a row of its own. */
function mercadoRows(order: Order): Row[] {
  const day = order.soldAt.toLocaleDateString("pt-BR", { dateStyle: "long", timeZone: "UTC" });
  const sale = {
    "N.º de venda": order.number,
    "Data da venda": `${day} ${clock(order.soldAt).slice(0, 5)} hs.`,
    "Estado": MERCADO_STATUSES[order.fate] ?? "Mediação finalizada. Te demos o dinheiro.",
  };
  const amounts = {
    "Receita por produtos (BRL)": money(sumOf(order, "gross")),
    "Receita por envio (BRL)": money(order.shipping),
    "Tarifa de venda e impostos (BRL)": "-0.75",
  };
  const products = order.lines.map((line, at) => ({
    ...sale,
    "N.º de venda": `${order.number}${at}`,
    "Unidades": line.units,
    "SKU": line.sku,
    "Título do anúncio": line.name,
    "Preço unitário de venda do anúncio (BRL)": money(line.price),
  }));
  if (products.length === 1) return [{ ...products[0], ...amounts }];
  const status = MERCADO_STATUSES[order.fate] ?? `Pacote de ${products.length} produtos`;
  return [{ ...sale, ...amounts, "Estado": status }, ...products];
}

const mercadoLibre: Export = {
  layouts: ["mercado_libre"],
  features: ["shipping", "cancelled", "refunded"],
  tables: (orders) => [orders.flatMap(mercadoRows)],
};

export const MARKETPLACES: Export[] = [walmart, mercadoLibre];
