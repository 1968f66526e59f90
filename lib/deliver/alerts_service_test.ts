import assert from "node:assert/strict";
import { startService, withEnv } from "../services/temporary.ts";
import { mailsOf } from "../../testing/mails.ts";
import { mailStage } from "../pipeline/mail_stage.ts";
import { TestShop } from "../../testing/shop.ts";
import { ordersOf, times } from "../../testing/samples/orders.ts";

Deno.test("the anomaly mail, through a real SMTP server", async (t) => {
  await using smtp = await startService("smtp");
  using _env = withEnv(smtp.env);
  using shop = new TestShop();
  const products = Array.from({ length: 60 }, (_, at) => [`<b>${at}</b>`, [...times(10 + at, 1), 9]]);
  await shop.drop({ "orders/1.csv": ordersOf(Object.fromEntries(products)) }).run();
  const send = async (env = {}) => {
    using _changed = withEnv(env);
    return await mailStage(await shop.session());
  };

  await t.step("nothing is sent to a server whose certificate cannot be verified", async () => {
    assert.match(await send({ TILLHOUSE_SMTP_CA: "" }), /not sent.*(certificate|issuer)/i);
    assert.deepEqual(mailsOf(smtp), []);
  });

  await t.step("nothing is sent with a wrong password", async () => {
    assert.match(await send({ TILLHOUSE_SMTP_PASSWORD: "hunter2" }), /not sent.*535/);
    assert.deepEqual(mailsOf(smtp), []);
  });

  await t.step("both failures are recorded, without the password", async () => {
    const failures = "select count(*) from audit.runs where stage = 'mail' and error not like '%hunter2%'";
    assert.deepEqual(await shop.values(failures), [[2]]);
  });

  await t.step("the next try sends the count, to the configured recipient alone", async () => {
    assert.match(await send(), /New anomalies: 60/);
    const [{ to, subject }] = mailsOf(smtp);
    assert.deepEqual(to, ["owner@example.com"]);
    assert.equal(subject, "Tillhouse: 60 unusually large order lines");
  });

  await t.step("its text lists the worst 50, worst first", () => {
    const [{ plain }] = mailsOf(smtp);
    const listed = [...plain.matchAll(/9 x <b>(\d+)<\/b>/g)].map(([, product]) => Number(product));
    assert.deepEqual(listed, Array.from({ length: 50 }, (_, at) => 59 - at));
  });

  await t.step("its HTML escapes the data", () => {
    const [{ html }] = mailsOf(smtp);
    assert.ok(html.includes("&lt;b&gt;59&lt;/b&gt;"));
    assert.ok(!html.includes("<b>"));
  });

  await t.step("a rebuild repeats nothing, and a new anomaly gets a mail of its own", async () => {
    await shop.drop({ "orders/2.csv": ordersOf({ new: [...times(10, 1), 9] }, 9000) }).run({
      fullRefresh: true,
    });
    await send();
    await send();
    assert.deepEqual(mailsOf(smtp).slice(1).map(({ subject }) => subject), [
      "Tillhouse: 1 unusually large order line",
    ]);
  });
});
