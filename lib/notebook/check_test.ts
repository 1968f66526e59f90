import assert from "node:assert/strict";
import { join } from "node:path";
import { checkNotebooks, writeNotebook } from "./mod.ts";
import { code, markdown, notebookOf } from "../../testing/notebooks.ts";

async function problemsIn(...cells) {
  const root = await Deno.makeTempDir();
  try {
    await Deno.writeTextFile(join(root, "deno.json"), '{ "imports": { "shop": "./shop.ts" } }');
    await Deno.writeTextFile(join(root, "shop.ts"), "export const units: number = 3;");
    await writeNotebook(join(root, "notebooks/reports/sales.ipynb"), notebookOf(...cells));
    return await checkNotebooks(root);
  } finally {
    await Deno.remove(root, { recursive: true });
  }
}

Deno.test("bare expressions, mapped imports and Deno.jupyter pass", async () => {
  const cells = ['import { units } from "shop";\nunits', "[units].length", "await Deno.jupyter.display(1)"];
  assert.deepEqual(await problemsIn(...cells.map((source) => code(source))), []);
});

Deno.test("saved outputs, lint and type errors are reported by notebook and cell", async () => {
  const [outputs, lint, types] = await problemsIn(
    markdown("# Sales"),
    code('import { units } from "shop";', {
      outputs: [{ output_type: "stream", name: "stdout", text: "3" }],
    }),
    code("units;\nconst unused = 1;"),
    code("\n\nunits.toUpperCase()"),
  );
  assert.match(outputs, /sales\.ipynb, cell 2 holds outputs/);
  assert.match(lint, /no-unused-vars[^]*--> notebooks.reports.sales\.ipynb, cell 3, line 2/);
  assert.match(types, /toUpperCase[^]*at notebooks.reports.sales\.ipynb, cell 4, line 3/);
});

Deno.test("a syntax error is reported by cell", async () => {
  assert.match((await problemsIn(code("1"), code("const = 3"))).join(), /sales\.ipynb, cell 2, line 1/);
});
