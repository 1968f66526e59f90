/** For tests: the random shop as Tiendanube exports its sales. */
import { type Export, type Order, type Row, sumOf, totalOf } from "./shop.ts";
import { clock, isoDay, money } from "./spelling.ts";

function orderFields(order: Order): Row {
  const day = isoDay(order.soldAt).split("-").reverse().join("/");
  return {
    "Fecha": `${day} ${clock(order.soldAt)}`,
    "Estado de la orden": order.fate === "cancelled" ? "Cancelada" : "Abierta",
    "Subtotal de productos": money(sumOf(order, "gross")),
    "Descuento": money(sumOf(order, "discount")),
    "Costo de envío": money(order.shipping),
    "Total": money(totalOf(order)),
  };
}

const sales = (orders: Order[]): Row[] =>
  orders.flatMap((order) =>
    order.lines.map(({ name, price, units }, at) => ({
      "Número de orden": order.number,
      ...at === 0 ? orderFields(order) : {},
      "Nombre del producto": name,
      "Precio del producto": money(price),
      "Cantidad del producto": units,
    }))
  );

export const TIENDANUBE: Export[] = [
  {
    layouts: ["tiendanube"],
    features: ["discount", "shipping", "cancelled"],
    tables: (orders) => [sales(orders)],
  },
];
