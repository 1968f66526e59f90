import { sql } from "../../engine/sql.ts";
import { bigint, money, text } from "../../lake/columns.ts";
import type { Contract } from "../../model/contract/contract.ts";
import { id, quarantine, waitFor } from "../../model/contract/spec.ts";
import { systemTable } from "./system.ts";

/** The lines of a system's orders. `noPrice` stands in where a line has neither a price nor a total. */
export function orderItems(system: string, table: string, orders: Contract, noPrice: 0 | null): Contract {
  return systemTable(system, table, {
    id: "item_id",
    inputs: {
      order_id: id("Its order.", { required: true }),
      product_id: id("Its product.", { required: "header" }),
      product_name: text("The product's name, if delivered."),
      quantity: bigint("Units; negative for a return.", { required: true }),
      unit_price: money("The price of one unit.", { required: "header" }),
      total_price: money("The line's total, as delivered. It counts only when there is no unit price."),
    },
    derived: [{
      gross_amount: money("The line's value.", {
        as: sql`case
          when unit_price is null then coalesce(total_price, ${noPrice})
          else times(unit_price, quantity)
        end`,
      }),
      unit_price: money("The price of one unit.", {
        as: sql`coalesce(unit_price, divide(total_price, quantity, 4), ${noPrice})`,
      }),
    }],
    rules: {
      missing_unit_price: quarantine(
        sql`gross_amount is null and _text_unit_price is null and _text_total_price is null`,
      ),
      amount_too_large: quarantine(
        sql`gross_amount is null and unit_price is not null and quantity is not null`,
      ),
      unknown_order: waitFor("order_id", orders),
    },
  });
}
