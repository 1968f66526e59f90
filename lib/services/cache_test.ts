import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../testing/folder.ts";
import { installOnce } from "./cache.ts";

Deno.test("an install that broke off is redone from nothing, and only once among many callers", async () => {
  using cache = temporaryFolder();
  const folder = join(cache.path, "tool");
  const broken = async () => {
    await Deno.writeTextFile(join(folder, "half"), "");
    throw new Error("disk full");
  };
  await assert.rejects(installOnce(folder, broken), /disk full/);
  let installs = 0;
  const install = () => Deno.writeTextFile(join(folder, `whole-${++installs}`), "");
  await Promise.all([1, 2, 3].map(() => installOnce(folder, install)));
  assert.equal(installs, 1);
  assert.deepEqual(readdirSync(folder).filter((name) => !name.startsWith(".")), ["whole-1"]);
});
