import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";

const read = (path) => Deno.readTextFileSync(join(PROJECT_ROOT, path));

Deno.test("imports point down the list in the manual, never up", () => {
  const layers = read("docs/architecture.md").match(/(?<=^\| `)(tasks\/|bench\/|lib\/[^`]+)/gm);
  const rankOf = (path) => layers.findIndex((layer) => path.startsWith(layer));
  const files = globSync("{bench,lib,tasks}/**/*.ts", { cwd: PROJECT_ROOT }).filter((path) =>
    !/_test\.ts$/.test(path)
  );
  assert.deepEqual(files.filter((path) => rankOf(path) < 0), []);
  const imports = files.flatMap((path) =>
    (read(path).match(/(?<=(from |import |import\()")\.[^"]+\.ts/g) ?? []).map((
      one,
    ) => [path, join(dirname(path), one)])
  );
  assert.ok(imports.length > files.length);
  assert.deepEqual(imports.filter(([from, to]) => rankOf(to) < rankOf(from)), []);
});

Deno.test("notebooks import only the public API", () => {
  const notebooks = globSync("notebooks/**/*.ipynb", { cwd: PROJECT_ROOT });
  const imported = notebooks.flatMap((path) => read(path).match(/(?<=(from |import\()\\")[^\\]+/g));
  assert.deepEqual([...new Set(imported)], ["tillhouse"]);
});
