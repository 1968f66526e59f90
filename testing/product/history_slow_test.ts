import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as fc from "fast-check";
import { generate } from "../../lib/cli/generate.ts";
import { forgetStage } from "../../lib/pipeline/stages.ts";
import { AS_OF, TestShop } from "../shop.ts";
import { verifyLake } from "../../lib/pipeline/verify/verify.ts";

const HISTORIES = Math.ceil(Number(Deno.env.get("TILLHOUSE_PROPERTY_RUNS") ?? 10) / 10);
const RUNS = 4;

const SETTINGS = [
  {},
  { timezone: "Asia/Kolkata", retail: { offers: [1, 2, 3, 4, 50] } },
  { currency: "EUR", anomalies: { method: "mad", baseline_days: 30 } },
  { magento: { snapshots: ["products"] }, invoices: { date_order: "mdy" } },
];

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

Deno.test("any history of every source's files, settings and withdrawals ends like a rebuild, and adds up", async () => {
  using demo = new TestShop();
  for (const append of [false, true, true]) {
    await generate(demo.root, { asOf: new Date(AS_OF), scale: 0.03, append });
  }
  const files = globSync("**/*.{csv,jsonl}", { cwd: demo.landing("") }).sort()
    .map((name) => [name, Deno.readTextFileSync(demo.landing(name)).trimEnd().split("\n")]);
  const event = fc.tuple(fc.constantFrom("late", "arrives", ...Object.keys(EVENTS)), fc.nat(9999));
  const run = fc.record({
    events: fc.array(event, { minLength: files.length, maxLength: files.length }),
    settings: fc.option(fc.constantFrom(...SETTINGS), { freq: 2 }),
    withdrawn: fc.nat(9999),
  });

  await fc.assert(
    fc.asyncProperty(fc.array(run, { minLength: RUNS, maxLength: RUNS }), async (runs) => {
      using shop = new TestShop();
      for (const [at, { events, settings, withdrawn }] of runs.entries()) {
        events.forEach(([name, pick], file) => EVENTS[name](shop, ...files[file], pick));
        if (settings) shop.configure(settings);
        await shop.run({ bulkRows: withdrawn % 2 ? 1 : undefined });
        if (at % 2 === 0) continue;
        const loaded = await shop.values(
          "select file from audit.ledger where status = 'loaded' order by file",
        );
        await forgetStage(await shop.session(), loaded[withdrawn % loaded.length][0], false);
        assert.deepEqual((await verifyLake(await shop.session())).flatMap(({ faults }) => faults), []);
      }
      const [[sources]] = await shop.values(
        "select count(distinct source) from audit.ledger where rows_loaded > 0",
      );
      assert.equal(sources, new Set(files.map(([name]) => name.split("/")[0])).size);
    }),
    { seed: 11, numRuns: HISTORIES, unbiased: true, endOnFailure: true },
  );
});
