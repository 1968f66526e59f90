import assert from "node:assert/strict";
import { forgetStage, ingestStage } from "../../pipeline/stages.ts";
import { TestShop } from "../../../testing/shop.ts";
import { branchesFile, MASTERS, salesFile } from "../../../testing/samples/retail.ts";

const LOADED = "select transaction_id from silver.retail_sales_transactions order by 1";

Deno.test("sales whose branches are delivered and withdrawn", async (t) => {
  using shop = new TestShop();
  shop.drop(MASTERS);

  await t.step("a sale at an unknown branch is not loaded", async () => {
    const sales = [1, 2, 3].map((branch_id) => ({ transaction_id: `at ${branch_id}`, branch_id }));
    shop.drop({
      "retail/1/branches.csv": branchesFile("2,York"),
      "retail/1/transactions.csv": salesFile(...sales),
    });
    await shop.run({ skipGold: true });
    assert.deepEqual(await shop.values(LOADED), [["at 1"], ["at 2"]]);
  });

  await t.step("it is loaded when its branch arrives, though another branch changes", async () => {
    shop.drop({ "retail/2/branches.csv": branchesFile("1,Leeds Dock", "3,Hull") });
    await shop.run({ skipGold: true });
    assert.deepEqual(await shop.values(LOADED), [["at 1"], ["at 2"], ["at 3"]]);
  });

  await t.step("a sale waits again when its branch is withdrawn, though another arrives", async () => {
    shop.drop({ "retail/3/branches.csv": branchesFile("4,Bath") });
    await ingestStage(await shop.session());
    await forgetStage(await shop.session(), "retail/1/branches.csv", false);
    assert.deepEqual(await shop.values(LOADED), [["at 1"], ["at 3"]]);
    assert.deepEqual(await shop.values("select reasons, status from audit.quarantine"), [
      ["unknown_branch", "waiting"],
    ]);
  });

  await t.step("the result equals a rebuild", () => shop.assertEqualsRebuild());
});

Deno.test("a sale that waits in an older file is loaded when its branch arrives", async () => {
  using shop = new TestShop();
  shop.drop(MASTERS);
  for (const [hour, branch_id] of [[1, 1], [2, 3], [3, 1]]) {
    const file = salesFile({ transaction_id: `hour ${hour}`, branch_id });
    await shop.drop({ [`retail/${hour}/transactions.csv`]: file }).run({ skipGold: true });
  }
  assert.deepEqual(await shop.values(LOADED), [["hour 1"], ["hour 3"]]);

  await shop.drop({ "retail/4/branches.csv": branchesFile("3,Hull") }).run({ skipGold: true });
  assert.deepEqual(await shop.values(LOADED), [["hour 1"], ["hour 2"], ["hour 3"]]);
});
