import assert from "node:assert/strict";
import { join } from "node:path";
import { add, build, head, input } from "../../testing/models.ts";
import { code, notebookOf } from "../../testing/notebooks.ts";
import { TestShop } from "../../testing/shop.ts";
import { sql } from "../engine/sql.ts";
import { model } from "../model/model.ts";
import { writeNotebook } from "../notebook/mod.ts";
import { reportOrder } from "./report_order.ts";

const names = ["reports/index", "reports/sales", "reports/health"];

Deno.test("the order of the reports", async (t) => {
  using shop = new TestShop();
  const sales = model({ ...head, name: "gold.fact_sales", query: sql`select * from ${input}` });
  await build(shop, [sales], add(["a", 1], ["b", 2]));
  const session = await shop.session();

  await t.step("is that of their pages in a small shop", async () => {
    assert.deepEqual(await reportOrder(session, names), { names });
  });

  await t.step("has the front page last in a large shop, whose customers are counted meanwhile", async () => {
    const order = await reportOrder(session, names, 2);
    assert.deepEqual(order.names, ["reports/sales", "reports/health", "reports/index"]);
    assert.ok(order.headStart);
  });

  const frontPages = {
    "counts no customers": "await shop.control()",
    "declares a model": "await shop.model(mine); await control.customers()",
  };
  for (const [kind, source] of Object.entries(frontPages)) {
    await t.step(`is kept where the front page ${kind}`, async () => {
      await writeNotebook(join(session.workspace.notebooks, "reports/index.ipynb"), notebookOf(code(source)));
      assert.deepEqual(await reportOrder(session, names, 2), { names });
    });
  }
});
