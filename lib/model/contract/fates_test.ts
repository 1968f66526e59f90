import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { MASTERS, salesFile } from "../../../testing/samples/retail.ts";

/** Each story is one key: its units in each of three files, then the fates that its rows must meet. */
const STORIES = {
  "a repeat is a duplicate": [[[1], [1], []], "loaded duplicate"],
  "a correction supersedes": [[[1], [2], []], "superseded loaded"],
  "going back loads anew": [[[1], [2], [1]], "superseded superseded loaded"],
  "the last line of a file wins": [[[1, 2], [], []], "superseded loaded"],
  "a repeated pair is all duplicates": [[[1, 2], [1, 2], []], "superseded loaded duplicate duplicate"],
  "a broken correction replaces nothing": [[[1], [0], []], "loaded quarantined"],
  "a later delivery mends": [[[0], [1], []], "superseded loaded"],
  "the same file does not mend": [[[0, 1], [], []], "quarantined loaded"],
  "a broken row is held once": [[[0], [0], []], "quarantined duplicate"],
  "two different faults are both held": [[["x"], ["y"], []], "quarantined quarantined"],
};

Deno.test("each row meets the fate that its story gives it", async () => {
  using shop = new TestShop();
  shop.drop(MASTERS);
  for (const file of [0, 1, 2]) {
    const sales = Object.entries(STORIES).flatMap(([transaction_id, [files]]) =>
      files[file].map((units) => ({ transaction_id, units }))
    );
    await shop.drop({ [`retail/transactions${file}.csv`]: salesFile(...sales) }).run({ skipGold: true });
  }
  const fates = await shop.values(`
    select transaction_id, string_agg(coalesce(fate, 'loaded'), ' ' order by _batch, _line)
    from bronze.retail_sales_transactions
    left join audit.set_aside on dataset = 'sales_transactions' and batch = _batch and line = _line group by 1`);
  assert.deepEqual(
    Object.fromEntries(fates),
    Object.fromEntries(Object.entries(STORIES).map(([story, [, expected]]) => [story, expected])),
  );
});
