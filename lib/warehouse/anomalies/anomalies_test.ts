import assert from "node:assert/strict";
import { task } from "../../../testing/tasks.ts";
import { mailStage } from "../../pipeline/mail_stage.ts";
import { TestShop } from "../../../testing/shop.ts";
import { ordersOf, times } from "../../../testing/samples/orders.ts";

const FLAGGED = "select stock_code, quantity, status from gold.anomalies order by all";

Deno.test("anomalies", async (t) => {
  using shop = new TestShop();
  await shop.drop({
    "orders/1.csv": ordersOf({
      spread: [1, 2, 3, 4, 5, 6, 7, 40, -90, 0],
      flat: times(5, 9),
      single: [500],
      // Median 1 and deviation 1, so 3 is exactly on the threshold.
      edge: [1, 1, 1, 3],
      hidden: [...times(6, 2), ...times(6, 4), 60, 5000],
    }),
  }).run();

  await t.step("a line beyond the median plus two sample deviations is flagged, and no other", async () => {
    assert.deepEqual(await shop.values(FLAGGED), [["hidden", 5000, "NEW"], ["spread", 40, "NEW"]]);
    const [[median, deviation, z]] = await shop.values(
      "select median_qty, std_deviation, z_score from gold.anomalies where quantity = 40",
    );
    // The eight quantities have the mean 8.5, and their squared distances from it add up to 1162.
    assert.deepEqual([median, deviation.toFixed(10), z.toFixed(10)], [
      4.5,
      Math.sqrt(166).toFixed(10),
      (35.5 / Math.sqrt(166)).toFixed(10),
    ]);
  });

  await t.step("without SMTP, one mail goes to the outbox, once", async () => {
    const path =
      (await mailStage(await shop.session())).match(/New anomalies: 2. The mail went to (.*)\.$/)[1];
    assert.match(
      Deno.readTextFileSync(path),
      /Subject: Tillhouse: 2 unusually large[^]*text\/plain[^]*5,000 x hidden[^]*text\/html/,
    );
    assert.match(await mailStage(await shop.session()), /No new anomalies/);
  });

  await t.step("with the robust method, one huge order does not hide another", async () => {
    shop.configure({ anomalies: { method: "mad", factor: 5 } });
    await shop.run();
    assert.deepEqual((await shop.values(FLAGGED)).map(([, quantity]) => quantity), [60, 5000, 40]);
  });

  await t.step(
    "a resolved order raises its product's threshold, and the review survives a rebuild",
    async () => {
      const resolved = await task(
        "anomalies",
        "--workspace",
        shop.root,
        "--set",
        "RESOLVED",
        "--note",
        "it's a fair",
        "orders:orders:8:spread:1",
      );
      assert.equal(resolved.code, 0, resolved.stderr);
      await shop.drop({ "orders/2.csv": ordersOf({ spread: [40, 41] }, 100, "2026-03-01") }).run({
        fullRefresh: true,
      });
      const { stdout } = await task(
        "anomalies",
        "--workspace",
        shop.root,
        "--product",
        "spread",
        "--format",
        "json",
      );
      assert.deepEqual(JSON.parse(stdout).map(({ order_id, status, note }) => [order_id, status, note]), [
        ["101", "NEW", null],
        ["8", "RESOLVED", "it's a fair"],
      ]);
      assert.equal(
        (await task("anomalies", "--workspace", shop.root, "--set", "REVIEWED", "nothing")).code,
        2,
      );
    },
  );

  await t.step("a trailing baseline judges a sale by its own weeks", async () => {
    shop.configure({ anomalies: { baseline_days: 45 } });
    await shop.run();
    const baseline = "select lines, median_qty from gold.anomaly_baselines where date_key = 20260301";
    assert.deepEqual(await shop.values(baseline), [[2, 40.5]]);
    shop.configure({ anomalies: { baseline_days: 46 } });
    await shop.run();
    assert.deepEqual(await shop.values(baseline), [[10, 5.5]]);
  });
});
