import assert from "node:assert/strict";
import { join } from "node:path";
import { unformattedNotebooks, writeNotebook } from "./mod.ts";
import { code, notebookOf } from "../../testing/notebooks.ts";

const holding = (source) => ({
  ...notebookOf(code(source)),
  metadata: { language_info: { name: "typescript" } },
});

Deno.test("only a notebook that the project's formatter would change is named", async () => {
  const root = await Deno.makeTempDir();
  try {
    await Deno.writeTextFile(join(root, "deno.json"), '{ "fmt": { "singleQuote": true } }');
    await writeNotebook(join(root, "notebooks/tidy.ipynb"), holding("const shop = 'a';"));
    await writeNotebook(join(root, "notebooks/untidy.ipynb"), holding('const shop = "a";'));
    assert.deepEqual(await unformattedNotebooks(root), [
      `${join("notebooks", "untidy.ipynb")} is not formatted.`,
    ]);
  } finally {
    await Deno.remove(root, { recursive: true });
  }
});
