import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { choiceOf, selectionOf } from "../../present/control/choice.ts";
import { FOLLOWER_MIME } from "../../present/control/follower.ts";
import { answerOf } from "../../present/control/views/views.ts";
import { DISPLAY } from "../../present/display.ts";
import { pl } from "../../present/frames.ts";
import { Shop } from "../shop.ts";
import { salesQuery } from "./sales_query.ts";
import { totalsOf } from "./totals.ts";

const HEADER = "order,sku,product,qty,date,price,discount amount,currency,email";

// The last sale is on 20 May, so the last 7 days begin on the 14th, and the 7 before on the 7th.
const FILES = {
  "reference/fx_rates.csv": ["date,currency,rate", "2026-05-01,EUR,2"],
  "orders/north/1.csv": [
    HEADER,
    "1,MUG,Mug,1,2026-04-01,10,0,USD,ann@example.org",
    "2,MUG,Mug,2,2026-05-08,10,0,USD,bob@example.org",
    "3,MUG,Mug,3,2026-05-14,12,1,USD,ann@example.org",
    "3,RUG,Rug,1,2026-05-15,50,0,USD,ann@example.org",
    "4,MUG,Mug,-1,2026-05-16,10,0,USD,bob@example.org",
    "5,MUG,Mug,1,2026-05-20,12,0,USD,cat@example.org",
  ],
  "orders/south/1.csv": [
    HEADER,
    "1,TEA,Tea,2,2026-05-18,10,4,EUR,ann@example.org",
    "1,CUP,Cup,1,2026-05-18,3,3,EUR,ann@example.org",
    "2,TEA,Tea,1,2026-05-19,700,0,CHF,dan@example.org",
  ],
};

/** What an output shows for the choice in an address. */
function shown(output, fragment, scope) {
  const { view } = JSON.parse(JSON.stringify(output[DISPLAY]()[FOLLOWER_MIME]));
  return answerOf(view, selectionOf(choiceOf(fragment, scope), scope));
}

const figuresIn = ({ html }) => [...html.matchAll(/<dd.*?>(.*?)<\/dd>/g)].map(([, text]) => text);

Deno.test("the control of a shop with two feeds", async (t) => {
  using workspace = new TestShop().drop(FILES);
  await workspace.run();
  const control = await new Shop(await workspace.session()).control();
  const { scope } = control;
  const values = ["gross_sales", "discounts", "returns", "net_sales", "orders"];
  const days = await control.sums("overview/days", { values });
  const figures = await days.figures(values.map((value) => ({ label: value, value })));

  await t.step("discounts are converted, also on a free line, and a sale without a rate is left out", () => {
    const money = figuresIn(shown(figures, "period=7d", scope)).slice(0, 4);
    assert.deepEqual(money, ["$144.00", "$15.00", "$10.00", "$119.00"]);
  });

  await t.step("a trend of a single day says why it draws nothing", async () => {
    const trend = await days.trend({ title: "Net sales", value: "net_sales" });
    assert.match(shown(trend, "period=dates&from=2026-05-06&to=2026-05-12", scope).html, /falls in one day/);
  });

  await t.step("an order with lines on two days counts once", () => {
    assert.equal(figuresIn(shown(figures, "period=7d", scope))[4], "3");
    assert.equal(figuresIn(shown(figures, "period=all", scope))[4], "5");
  });

  const customers = await control.customers();
  const changes = await control.whatChanged();

  await t.step("a customer who orders on several days and in two feeds counts once", () => {
    assert.deepEqual(figuresIn(shown(customers, "period=7d", scope)), ["2", "1", "1"]);
  });

  await t.step("what changed is told in sentences", () => {
    const { html } = shown(changes, "period=7d", scope);
    assert.match(html, /Net sales rose by \$99\.00 \(495\.0%\), from \$20\.00 to \$119\.00\./);
    assert.match(
      html,
      /not sold before added \$82\.00, more units added \$10\.00 and higher prices added \$7\.00\./,
    );
    assert.match(html, /Rug \(\+\$50\.00\), Tea \(\+\$32\.00\) and Mug \(\+\$17\.00\)/);
  });

  await t.step(
    "a page without room for single days has the same answers for named periods, and none for others",
    async () => {
      const preparedCustomers = await control.customers({ bytes: 0 });
      const preparedChanges = await control.whatChanged({ bytes: 0 });
      for (const period of ["7d", "30d", "month", "all"]) {
        for (const slice of ["", "channel=online", ...scope.slices.map(({ source }) => `source=${source}`)]) {
          const answer = (output) => shown(output, `period=${period}&${slice}`, scope);
          assert.deepEqual(figuresIn(answer(preparedCustomers)), figuresIn(answer(customers)));
          assert.deepEqual(answer(preparedChanges), answer(changes));
        }
      }
      const dates = "period=dates&from=2026-05-14&to=2026-05-17";
      assert.match(shown(preparedCustomers, dates, scope).html, /not counted for these dates/);
      assert.match(shown(preparedChanges, dates, scope).html, /rose by \$75\.00/);
      assert.equal(shown(preparedChanges, dates, scope).rows, undefined);
    },
  );

  await t.step("products' sums over the spans of the named periods are those of their days", async () => {
    const shop = new Shop(await workspace.session());
    const reader = { read: (query) => shop.frame(query), keep: (query) => Promise.resolve(`(${query})`) };
    const query = await salesQuery(reader, scope, "sales/products");
    const { frame } = await totalsOf(reader.read, scope, query, {
      by: ["product"],
      values: ["net_sales"],
      bytes: 0,
    });
    const mugs = frame.filter(pl.col("product").eq(pl.lit("Mug"))).sort("date").select("date", "net_sales");
    assert.deepEqual(mugs.rows(), [["2026-04-01", "10.0000"], ["2026-05-07", "20.0000"], [
      "2026-05-14",
      "37.0000",
    ]]);
  });

  await t.step("a mistyped column is answered with the nearest", () => {
    assert.throws(() => days.trend({ title: "Sales", value: "net_sale" }), /Did you mean net_sales\?/);
  });
});
