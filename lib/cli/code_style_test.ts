import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder } from "../../testing/folder.ts";
import { brokenTemplates } from "./code_style.ts";

Deno.test("a line that ends in an open placeholder is named, and a whole placeholder is not", () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(join(folder.path, "a.ts"), ["sql`${whole}", "and ${", "broken()}`;"].join("\n"));
  assert.deepEqual(brokenTemplates(folder.path, ["a.ts"]).map((problem) => problem.split(" ")[0]), [
    "a.ts:2:",
  ]);
});
