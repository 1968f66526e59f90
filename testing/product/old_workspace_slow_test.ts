/**
 * A promise to users: a workspace that version 0.1.0 made keeps working. The fixture is never written again.
 *
 * It holds what that version's `init` wrote, with the notebooks, and a deno.json that points at a copy of
 * Tillhouse which is gone. Its owner added notebooks/models/units_by_day.ipynb, ran the pipeline on these lines of
 * orders/january.csv, and reviewed order 10:
 *
 *     orders  product  quantity  day         price
 *     1 to 9  Mug             1  2026-01-15   4.50
 *     10      Mug            50  2026-01-16   4.50
 *     11      Teapot          2  2026-01-16  19.99
 *     12      Teapot        two  2026-01-16  19.99
 */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { wordsOf } from "../pages.ts";
import { TestShop } from "../shop.ts";
import { task } from "../tasks.ts";

const FIXTURE = join(import.meta.dirname, "..", "fixtures", "workspace-0.1.0.tar.gz");

const FEBRUARY = [
  "order,sku,name,qty,date,price,email",
  "13,POT,Teapot,3,2026-02-02,19.99,cy@example.com",
  "14,MUG,Mug,1,2026-02-03,4.50,ann@example.com",
];

Deno.test("the pipeline on a workspace of version 0.1.0", async (t) => {
  using shop = new TestShop();
  await extract({ file: FIXTURE, cwd: shop.root, preserveOwner: false });
  const read = (path) => Deno.readTextFileSync(join(shop.root, path));
  const textOf = (page) => wordsOf(read(`reports/${page}.html`)).join(" ");
  const notebooks = globSync("**/*.ipynb", { cwd: join(shop.root, "notebooks") }).sort();
  const readNotebooks = () => notebooks.map((name) => read(`notebooks/${name}`));
  const notebooksBefore = readNotebooks();

  shop.drop({ "orders/february.csv": FEBRUARY });
  const { code, stdout, stderr } = await task("pipeline", "--workspace", shop.root, "--as-of", "2026-02-04");
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });

  await t.step("reads only the new delivery", async () => {
    assert.match(stdout, /^New +2 rows in 1 file: 2 loaded/m);
    const ledger = "select file, rows_loaded, rows_quarantined from audit.ledger order by batch";
    assert.deepEqual(await shop.values(ledger), [
      ["orders/january.csv", 11, 1],
      ["orders/february.csv", 2, 0],
    ]);
  });

  await t.step("runs the workspace's own notebooks, and leaves them as they are", () => {
    const run = stdout.match(/^Run +(\S+)/m)[1];
    const executed = globSync("**/*.ipynb", { cwd: join(shop.root, "data", "runs", run) }).sort();
    assert.deepEqual(executed, notebooks.filter((name) => name !== "explore.ipynb"));
    assert.deepEqual(readNotebooks(), notebooksBefore);
  });

  await t.step("adds the new sales to the old", async () => {
    assert.deepEqual(await shop.values("select date_key, revenue from gold.daily_sales order by date_key"), [
      [20260115, "40.5000"],
      [20260116, "264.9800"],
      [20260202, "59.9700"],
      [20260203, "4.5000"],
    ]);
  });

  await t.step("updates the owner's model", async () => {
    assert.deepEqual(
      await shop.values("select date_key, quantity from gold.units_by_day order by date_key"),
      [
        [20260115, 9],
        [20260116, 52],
        [20260202, 3],
        [20260203, 1],
      ],
    );
  });

  await t.step("keeps the review", async () => {
    assert.deepEqual(await shop.values("select sale_key, status, note from gold.anomalies"), [
      ["orders:orders:10:MUG:1", "REVIEWED", "A canteen's order"],
    ]);
  });

  await t.step("reports the figures, the review, the held row and the owner's model", () => {
    assert.match(textOf("index"), /Net sales \$369\.95 Orders 13 /);
    assert.match(read("reports/sales.html"), /<svg.*Teapot/s);
    assert.match(textOf("anomalies"), /Mug \(MUG\) 50 .* REVIEWED/);
    assert.match(textOf("health"), /quantity_unreadable rejected 1 orders\/january\.csv, line 13/);
    assert.match(textOf("dictionary"), /gold\.units_by_day .*One row per day with a sale\./);
  });
});
