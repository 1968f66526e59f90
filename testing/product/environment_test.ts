import assert from "node:assert/strict";
import { cpSync, globSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../lib/cli/generate.ts";
import { taskWith } from "../tasks.ts";
import { AS_OF, TestShop } from "../shop.ts";

const ODD = `café 'a' "b" [c] {d,e} *? %20 $f #g`;

const textOf = (html) => html.replaceAll(/<[^>]*>|Run \d{8}\S+/g, " ").split(/\s+/);

/** A chart's marks are placed by their coordinates, so their order in the file is nothing that a reader sees. */
const wordsOf = (html) =>
  textOf(
    html.replaceAll(/<script[^]*?<\/script>/g, "").replaceAll(/<svg[^]*?<\/svg>/g, (svg) =>
      textOf(svg).sort().join(" ")),
  );

Deno.test("odd paths, and another time zone and locale on the host, change no table and no report", async () => {
  using plain = new TestShop();
  using odd = new TestShop({}, ODD);
  await generate(plain.root, { asOf: new Date(AS_OF), scale: 0.03 });
  Deno.renameSync(plain.landing("retail/history-001"), plain.landing(`retail/${ODD}`));
  cpSync(plain.root, odd.root, { recursive: true });

  const hosts = [[plain, { TZ: "UTC", LC_ALL: "C" }], [odd, {
    TZ: "Pacific/Kiritimati",
    LC_ALL: "tr_TR.UTF-8",
  }]];
  for (const [{ root }, env] of hosts) {
    const { code, stderr } = await taskWith({ env }, "pipeline", "--workspace", root, "--as-of", AS_OF);
    assert.equal(code, 0, stderr);
  }
  assert.deepEqual(await odd.contents(), await plain.contents());

  // The other pages show run ids and clock times.
  const pages = ["sales", "customers", "marketing", "visits", "stock_and_support"].map((page) =>
    `reports/${page}.html`
  );
  for (const path of [...pages, ...globSync("data/exports/**/*.csv", { cwd: plain.root })]) {
    const words = ({ root }) => wordsOf(Deno.readTextFileSync(join(root, path)));
    assert.deepEqual(words(odd), words(plain), path);
  }
  for (const name of ["verify", "backup", "compact"]) {
    assert.equal((await taskWith({}, name, "--workspace", odd.root)).code, 0, name);
  }
});
