import assert from "node:assert/strict";
import { join } from "node:path";
import { UsageError } from "../../workspace/errors.ts";
import { type DemoOptions, type DemoPart, writeDemo } from "./mod.ts";

const OPTIONS = { seed: 1, scale: 1, hour: 0, end: new Date("2026-06-01T00:00:00Z") };

type Ask = (query: string) => Promise<string[][]>;

/** Opens a demo shop, and gives `use` a function that returns a query's rows as lists of text. */
async function withShop(options: Partial<DemoOptions>, use: (ask: Ask) => Promise<unknown>) {
  const landing = await Deno.makeTempDir({ prefix: "it's a shop " });
  const part: DemoPart = async (shop) => {
    await use(async (query) => {
      await shop.writeCsv("answer.csv", query);
      const text = await Deno.readTextFile(join(landing, "answer.csv"));
      return text.trimEnd().split("\n").slice(1).map((line) => line.split(","));
    });
  };
  try {
    await writeDemo({ ...OPTIONS, landing, ...options }, [part]);
  } finally {
    await Deno.remove(landing, { recursive: true });
  }
}

Deno.test("the demo shop's tables and macros", (t) =>
  withShop({}, async (ask) => {
    const assertBusier = async (more: string, less: string) => {
      const query = `select avg(trade) filter (${more}) > 1.1 * avg(trade) filter (${less}) from calendar`;
      assert.deepEqual(await ask(query), [["true"]]);
    };

    await t.step("chance is even", async () => {
      const [[mean]] = await ask("select avg(chance('a', n)) from range(100000) as numbers(n)");
      assert.ok(Math.abs(Number(mean) - 0.5) < 0.01, mean);
    });

    await t.step("the topics of chance are independent", async () => {
      const [[correlation]] = await ask(
        "select corr(chance('a', n), chance('b', n)) from range(100000) as numbers(n)",
      );
      assert.ok(Math.abs(Number(correlation)) < 0.02, correlation);
    });

    await t.step("every draw finds exactly one product in every month", async () => {
      const rows = await ask(
        "select distinct count(*), count(distinct slot), max(slot) from product_draws group by pool",
      );
      assert.deepEqual(rows, [["10000", "10000", "9999"]]);
    });

    await t.step("the calendar covers 24 months", async () => {
      const rows = await ask("select min(day), max(day), min(share_before), max(share_upto) from calendar");
      assert.deepEqual(rows, [["2024-06-01", "2026-05-31", "0.0", "1.0"]]);
    });

    await t.step("trade peaks in December", () => assertBusier("month(day) = 12", "month(day) = 7"));

    await t.step("trade peaks on Saturdays", () => assertBusier("isodow(day) = 6", "isodow(day) = 2"));

    await t.step("trade grows", () => assertBusier("day >= '2025-06-01'", "day < '2025-06-01'"));
  }));

Deno.test("the calendar has a day once it has begun", () =>
  withShop({ end: new Date("2026-06-01T09:00:00Z") }, async (ask) => {
    assert.deepEqual(await ask("select max(day) from calendar"), [["2026-06-01"]]);
  }));

Deno.test("the people of a shop at scale 2", (t) =>
  withShop({ scale: 2 }, async (ask) => {
    await t.step("there are 3,000", async () => {
      assert.deepEqual(await ask("select count(*) from people"), [["3000"]]);
    });

    await t.step("each has an example address of their own", async () => {
      const rows = await ask(`
        select count(distinct email) from people where email similar to '[a-z.0-9]+@example[.](com|net|org)'`);
      assert.deepEqual(rows, [["3000"]]);
    });

    await t.step("some share a name", async () => {
      const rows = await ask("select count(distinct (first_name, last_name)) < count(*) from people");
      assert.deepEqual(rows, [["true"]]);
    });
  }));

Deno.test("a wrong option is named", async () => {
  for (const wrong of [{ scale: 0 }, { scale: NaN }, { seed: 1.5 }, { hour: -1 }, { end: new Date(NaN) }]) {
    const isNamed = (error: Error) =>
      error instanceof UsageError && error.message.includes(Object.keys(wrong)[0]);
    await assert.rejects(withShop(wrong, (ask) => ask("select 1")), isNamed);
  }
});
