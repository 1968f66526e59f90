import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as fc from "fast-check";
import { writeDemoHour } from "../../bench/demo_data.ts";
import { generate } from "../../lib/cli/generate.ts";
import { forgetStage } from "../../lib/pipeline/stages.ts";
import { verifyLake } from "../../lib/pipeline/verify/verify.ts";
import { SOURCES } from "../../lib/sources/list.ts";
import { AS_OF, TestShop } from "../shop.ts";

const HISTORIES = Math.ceil(Number(Deno.env.get("TILLHOUSE_PROPERTY_RUNS") ?? 10) / 10);

const SETTINGS = [
  {},
  { timezone: "Asia/Kolkata", retail: { offers: [1, 2, 3, 4, 50] } },
  { currency: "EUR", anomalies: { method: "mad", baseline_days: 30 } },
  { magento: { snapshots: ["products"] }, invoices: { date_order: "mdy" } },
];

/** Without a key, each file of an own table would replace it. */
const OWN_TABLES = { suppliers: { key: ["sku"] } };
const OWN_TABLE = "silver.suppliers";

/** What may become of a file before a run. `pick` chooses a line of it. */
const EVENTS = {
  late: () => {},
  arrives: (shop, name, lines) => shop.drop({ [name]: lines }),
  arrivesInPart: (shop, name, lines, pick) => shop.drop({ [name]: lines.slice(0, 2 + pick % lines.length) }),
  isRepeated: (shop, name, lines, pick) =>
    shop.drop({ [join(dirname(name), `copy${pick}`, basename(name))]: lines }),
  isCorrected: (shop, name, lines, pick) =>
    shop.drop({
      [name]: lines.map((line, at) => at > 0 && at % 7 === pick % 7 ? line.replace(/\d(?=\D*$)/, "9") : line),
    }),
  losesRows: (shop, name, lines, pick) =>
    shop.drop({ [name]: lines.filter((_, at) => at === 0 || at % 5 !== pick % 5) }),
  isDeleted: (shop, name) => globSync(shop.landing(name)).forEach((path) => Deno.removeSync(path)),
};

/** Both facts, and a table for each other method of updating. */
const UPDATED_IN_GOLD = [
  "gold.fact_sales",
  "gold.fact_charges",
  "gold.daily_sales",
  "gold.customer_orders",
  "gold.dim_customer",
  "gold.cohorts",
];

const SALES_BY_SOURCE = `
  select source_system, count(*) || ' lines for ' || sum(net_amount)
  from gold.fact_sales
  group by source_system`;

/** The lines of each file of the demo's history, and of each file that its next hour brings or changes. */
async function demoFiles() {
  using demo = new TestShop();
  const readAll = () =>
    Object.fromEntries(
      globSync("**/*.{csv,jsonl}", { cwd: demo.landing("") }).sort()
        .map((name) => [name, Deno.readTextFileSync(demo.landing(name)).trimEnd().split("\n")]),
    );
  await generate(demo.root, { asOf: new Date(AS_OF), scale: 0.03 });
  const history = readAll();
  await writeDemoHour(demo.root);
  const hour = Object.entries(readAll()).filter(([name, lines]) => `${lines}` !== `${history[name]}`);
  return { history, hour: Object.fromEntries(hour) };
}

const silverOf = ({ name, contracts }) => name === "tables" ? [OWN_TABLE] : contracts.map(({ name }) => name);

/** Without these updates, the test would only compare one rebuild with another. */
function assertUpdated(built) {
  const updated = built.filter(({ outcome }) => outcome === "updated").map(({ table }) => table);
  for (const source of SOURCES) {
    assert.ok(silverOf(source).some((table) => updated.includes(table)), `${source.name} was not updated`);
  }
  for (const table of UPDATED_IN_GOLD) assert.ok(updated.includes(table), `${table} was not updated`);
}

/** The history arrives in disorder, then whole under other settings, and changes again as the next hour arrives. */
async function checkStory({ history, hour }, story) {
  const { firstEvents, laterEvents, firstSettings, laterSettings, isBulk, withdrawn } = story;
  using shop = new TestShop({ ...firstSettings, tables: OWN_TABLES });
  const files = Object.entries(history);
  const happen = (events) => events.forEach(([name, pick], file) => EVENTS[name](shop, ...files[file], pick));
  happen(firstEvents);
  await shop.run({ bulkRows: isBulk ? undefined : 1 });

  shop.drop(history).configure({ ...laterSettings, tables: OWN_TABLES });
  await shop.run();
  const before = new Map(await shop.values(SALES_BY_SOURCE));

  happen(laterEvents);
  const { built } = await shop.drop(hour).run({ bulkRows: isBulk ? 1 : undefined });
  assertUpdated(built);
  for (const [source, sales] of await shop.values(SALES_BY_SOURCE)) {
    assert.notEqual(sales, before.get(source), `the update left the sales of ${source} as they were`);
  }

  const loaded = await shop.values("select file from audit.ledger where status = 'loaded' order by file");
  await forgetStage(await shop.session(), loaded[withdrawn % loaded.length][0], false);
  assert.deepEqual((await verifyLake(await shop.session())).flatMap(({ faults }) => faults), []);
}

Deno.test("any history of every source's files, settings and withdrawals ends like a rebuild, and adds up", async () => {
  const demo = await demoFiles();
  const files = Object.keys(demo.history);
  const event = fc.tuple(fc.constantFrom("late", "arrives", ...Object.keys(EVENTS)), fc.nat(9999));
  const events = fc.array(event, { minLength: files.length, maxLength: files.length });
  const settings = fc.constantFrom(...SETTINGS);
  const stories = fc.record({
    firstEvents: events,
    laterEvents: events,
    firstSettings: settings,
    laterSettings: settings,
    isBulk: fc.boolean(),
    withdrawn: fc.nat(9999),
  });

  await fc.assert(
    fc.asyncProperty(stories, (story) => checkStory(demo, story)),
    { seed: 11, numRuns: HISTORIES, unbiased: true, endOnFailure: true },
  );
});
