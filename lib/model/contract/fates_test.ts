import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { MASTERS, salesFile } from "../../../testing/samples/retail.ts";

/** Each story is one sale: its units in each of three files, and the fates of those rows. Zero units are invalid. */
const STORIES = {
  "a repeated row is a duplicate": { files: [[1], [1], []], fates: "loaded duplicate" },
  "a later row supersedes an earlier one": { files: [[1], [2], []], fates: "superseded loaded" },
  "a return to earlier content is loaded anew": {
    files: [[1], [2], [1]],
    fates: "superseded superseded loaded",
  },
  "the last line of a file wins": { files: [[1, 2], [], []], fates: "superseded loaded" },
  "a repeated pair is all duplicates": {
    files: [[1, 2], [1, 2], []],
    fates: "superseded loaded duplicate duplicate",
  },
  "an invalid row replaces nothing": { files: [[1], [0], []], fates: "loaded quarantined" },
  "a later delivery corrects an invalid row": { files: [[0], [1], []], fates: "superseded loaded" },
  "a row of the same file does not correct it": { files: [[0, 1], [], []], fates: "quarantined loaded" },
  "a repeated invalid row is quarantined once": { files: [[0], [0], []], fates: "quarantined duplicate" },
  "two different invalid rows are both quarantined": {
    files: [["x"], ["y"], []],
    fates: "quarantined quarantined",
  },
};

/** The fates of each sale's rows, in order of arrival, by its id. */
async function fatesBySale(shop) {
  return Object.fromEntries(
    await shop.values(`
      select transaction_id, string_agg(coalesce(fate, 'loaded'), ' ' order by _batch, _line)
      from bronze.retail_sales_transactions
      left join audit.set_aside on dataset = 'sales_transactions' and batch = _batch and line = _line
      group by transaction_id`),
  );
}

Deno.test("the fates of a key's rows", async (t) => {
  using shop = new TestShop();
  shop.drop(MASTERS);
  for (const file of [0, 1, 2]) {
    const sales = Object.entries(STORIES).flatMap(([transaction_id, { files }]) =>
      files[file].map((units) => ({ transaction_id, units }))
    );
    await shop.drop({ [`retail/transactions${file}.csv`]: salesFile(...sales) }).run({ skipGold: true });
  }
  const found = await fatesBySale(shop);
  assert.deepEqual(Object.keys(found).sort(), Object.keys(STORIES).sort());
  for (const [story, { fates }] of Object.entries(STORIES)) {
    await t.step(story, () => assert.equal(found[story], fates));
  }
});

Deno.test("the worked example in the doc comment of fatesOf is true", async () => {
  const source = await Deno.readTextFile(new URL("fates.ts", import.meta.url));
  const tableRow = /^ \* \| (?<delivery>\d+) +\| (?<units>-?\d+) +\| (?<fate>\w+)/gm;
  const example = [...source.matchAll(tableRow)].map(({ groups }) => groups);
  assert.equal(example.length, 6);

  using shop = new TestShop();
  shop.drop(MASTERS);
  for (const { delivery, units } of example) {
    shop.drop({ [`retail/transactions${delivery}.csv`]: salesFile({ transaction_id: "sale", units }) });
  }
  await shop.run({ skipGold: true });
  assert.deepEqual(await fatesBySale(shop), { sale: example.map(({ fate }) => fate).join(" ") });
  assert.deepEqual(await shop.values("select units from silver.retail_sales_transactions"), [[2]]);
});
