import assert from "node:assert/strict";
import { join } from "node:path";
import { UsageError } from "../../workspace/errors.ts";
import { type DemoOptions, writeDemo } from "./mod.ts";

const OPTIONS = { seed: 1, scale: 1, hour: 0, end: new Date("2026-06-01T00:00:00Z") };

/** The rows of `query` over the shop, as lists of text. */
async function ask(query: string, options: Partial<DemoOptions> = {}) {
  const landing = await Deno.makeTempDir({ prefix: "it's a shop " });
  try {
    await writeDemo({ ...OPTIONS, landing, ...options }, [(shop) => shop.writeCsv("answer.csv", query)]);
    const text = await Deno.readTextFile(join(landing, "answer.csv"));
    return text.trimEnd().split("\n").slice(1).map((line) => line.split(","));
  } finally {
    await Deno.remove(landing, { recursive: true });
  }
}

Deno.test("chance is even, and its topics are independent", async () => {
  const [[mean, correlation]] = await ask(
    "select avg(chance('a', n)), corr(chance('a', n), chance('b', n)) from range(100000) as numbers(n)",
  );
  assert.ok(Math.abs(Number(mean) - 0.5) < 0.01, mean);
  assert.ok(Math.abs(Number(correlation)) < 0.02, correlation);
});

Deno.test("every draw finds exactly one product in every month", async () => {
  const rows = await ask(
    "select distinct count(*), count(distinct slot), max(slot) from product_draws group by pool",
  );
  assert.deepEqual(rows, [["10000", "10000", "9999"]]);
});

Deno.test("the calendar covers 24 months, and a day only once it has begun", async () => {
  const span = "select min(day), max(day), min(share_before), max(share_upto) from calendar";
  assert.deepEqual(await ask(span), [["2024-06-01", "2026-05-31", "0.0", "1.0"]]);
  assert.equal((await ask(span, { end: new Date("2026-06-01T09:00:00Z") }))[0][1], "2026-06-01");
});

Deno.test("trade peaks in December and on Saturdays, and grows", async () => {
  const busier = (more: string, less: string) =>
    `avg(trade) filter (${more}) > 1.1 * avg(trade) filter (${less})`;
  const tests = [
    busier("month(day) = 12", "month(day) = 7"),
    busier("isodow(day) = 6", "isodow(day) = 2"),
    busier("day >= '2025-06-01'", "day < '2025-06-01'"),
  ];
  assert.deepEqual(await ask(`select ${tests.join(", ")} from calendar`), [["true", "true", "true"]]);
});

Deno.test("people grow with scale and may share a name, but each has an example address of their own", async () => {
  const query =
    `select count(*), count(distinct email) filter (email similar to '[a-z.0-9]+@example[.](com|net|org)'),
    count(distinct (first_name, last_name)) < count(*) from people`;
  assert.deepEqual(await ask(query, { scale: 2 }), [["3000", "3000", "true"]]);
});

Deno.test("a wrong option is named", async () => {
  for (const wrong of [{ scale: 0 }, { scale: NaN }, { seed: 1.5 }, { hour: -1 }, { end: new Date(NaN) }]) {
    const isNamed = (error: Error) =>
      error instanceof UsageError && error.message.includes(Object.keys(wrong)[0]);
    await assert.rejects(ask("select 1", wrong), isNamed);
  }
});
