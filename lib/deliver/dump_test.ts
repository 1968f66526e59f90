import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { raw, sql } from "../engine/sql.ts";
import { TestLake } from "../../testing/lake.ts";
import { dump } from "./dump.ts";

Deno.test("CSV defuses text that starts like a formula, and spares numbers", async () => {
  await using lake = await TestLake.create();
  const path = join(lake.root, "dump.csv");
  const query = sql`
    select
      '=A1' as a,
      '+A1' as b,
      '-2+A1' as c,
      '@A1' as d,
      chr(9) || '=A1' as e,
      '-2.5' as f,
      -3 as g,
      'a=b' as h`;
  await dump(lake.store(await lake.open()), query, path, "csv");
  assert.equal(await Deno.readTextFile(path), "a,b,c,d,e,f,g,h\n'=A1,'+A1,'-2+A1,'@A1,'\t=A1,-2.5,-3,a=b\n");
});

Deno.test("a dump that fails leaves the last one as it was, and nothing beside it", async () => {
  await using lake = await TestLake.create();
  const store = lake.store(await lake.open());
  const path = join(lake.root, "dump.csv");
  await dump(store, raw("select 1 as n"), path, "csv");
  const failing = raw(
    "select case when n < 9000 then n else error('late') end as n from range(9001) as numbers(n)",
  );
  await assert.rejects(dump(store, failing, path, "csv"), /late/);
  assert.equal(await Deno.readTextFile(path), "n\n1\n");
  assert.deepEqual(readdirSync(lake.root), ["dump.csv"]);
});
