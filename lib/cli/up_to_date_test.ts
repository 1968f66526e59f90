import assert from "node:assert/strict";
import { join } from "node:path";
import { SECOND_DELIVERY } from "../../testing/waiting_delivery.ts";
import { TestShop } from "../../testing/shop.ts";
import { inputsOf, isSettled, settle, tablesOf } from "./up_to_date.ts";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";

Deno.test("a run is skipped only while nothing that it reads or writes has changed", async () => {
  using shop = new TestShop().drop(SMALL_DELIVERY);
  await shop.run();
  const write = (folder, name) => {
    Deno.mkdirSync(join(shop.root, folder), { recursive: true });
    Deno.writeTextFileSync(join(shop.root, folder, name), "");
  };
  const isSkippedAfter = async (change, parameters) => {
    const before = await shop.session();
    await settle(before, await inputsOf(before), await tablesOf(before, true));
    await change();
    const session = await shop.session(parameters);
    return await isSettled(session, await inputsOf(session));
  };
  assert.equal(await isSkippedAfter(() => {}, { asOf: "2026-06-01T05:00:00Z" }), true);
  const changes = {
    "another day": [() => {}, { asOf: "2026-06-02T00:00:00Z" }],
    "a full refresh": [() => {}, { fullRefresh: true }],
    "a landing file": [() => shop.drop(SECOND_DELIVERY)],
    "a table": [() => shop.run({ skipGold: true })],
    "a setting": [() => shop.configure({ currency: "EUR" })],
    "a notebook": [() => write("notebooks", "mine.ipynb")],
    "a report": [() => write("reports", "index.html")],
    "a dump": [() => write("data/exports", "mine.csv")],
  };
  for (const [what, change] of Object.entries(changes)) {
    assert.equal(await isSkippedAfter(...change), false, what);
  }
});
