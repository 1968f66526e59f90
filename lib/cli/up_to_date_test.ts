import assert from "node:assert/strict";
import { join } from "node:path";
import { SECOND_DELIVERY } from "../../testing/waiting_delivery.ts";
import { TestShop } from "../../testing/shop.ts";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";
import { bronzeFingerprint, inputsFingerprint, isUpToDate, markUpToDate } from "./up_to_date.ts";

Deno.test("a run is skipped only while nothing that it reads or writes has changed", async (t) => {
  using shop = new TestShop().drop(SMALL_DELIVERY);
  await shop.run({ skipGold: true });
  const write = (folder, name) => {
    Deno.mkdirSync(join(shop.root, folder), { recursive: true });
    Deno.writeTextFileSync(join(shop.root, folder, name), "");
  };
  const isSkipped = async ({ change, parameters }) => {
    const before = await shop.session();
    await markUpToDate(before, await inputsFingerprint(before), await bronzeFingerprint(before));
    await change?.();
    const session = await shop.session(parameters);
    return await isUpToDate(session, await inputsFingerprint(session));
  };

  await t.step("a later hour of the same day is skipped", async () => {
    assert.equal(await isSkipped({ parameters: { asOf: "2026-06-01T05:00:00Z" } }), true);
  });

  const reasons = {
    "another day": { parameters: { asOf: "2026-06-02T00:00:00Z" } },
    "a full refresh": { parameters: { fullRefresh: true } },
    "a new landing file": { change: () => shop.drop(SECOND_DELIVERY) },
    // This loads the file that the case above left in the landing folder.
    "a changed table": { change: () => shop.run({ skipGold: true }) },
    "a changed setting": { change: () => shop.configure({ currency: "EUR" }) },
    "a changed notebook": { change: () => write("notebooks", "mine.ipynb") },
    "a changed report": { change: () => write("reports", "index.html") },
    "a changed dump": { change: () => write("data/exports", "mine.csv") },
  };
  for (const [what, reason] of Object.entries(reasons)) {
    await t.step(`${what} makes it run`, async () => assert.equal(await isSkipped(reason), false));
  }
});
