import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";

/** Matches the path in static, type-only, dynamic and bare imports, and in re-exports. */
const RELATIVE_IMPORT = /(?<=\b(?:from |import |import\(\s*)")\.[^"]+\.ts/g;

/** The circles among modules, which are given as their text by path. Each starts and ends with the same path. */
function findCircles(modules) {
  const circles = [];
  const visited = new Set();
  function visit(path, importers) {
    if (importers.includes(path)) circles.push([...importers.slice(importers.indexOf(path)), path]);
    if (visited.has(path)) return;
    visited.add(path);
    for (const imported of new Set(modules[path]?.match(RELATIVE_IMPORT))) {
      visit(join(dirname(path), imported), [...importers, path]);
    }
  }
  for (const path of Object.keys(modules)) visit(path, []);
  return circles;
}

Deno.test("a circle is found through type-only imports, dynamic imports and re-exports", () => {
  const modules = {
    "a.ts": 'import type { B } from "./b.ts";',
    "b.ts": 'const c = await import("./c.ts");',
    "c.ts": 'export { a } from "./a.ts";',
    "d.ts": 'import { a } from "./a.ts"; import { c } from "./c.ts";',
  };
  assert.deepEqual(findCircles(modules), [["a.ts", "b.ts", "c.ts", "a.ts"]]);
});

Deno.test("no modules in bench, lib and tasks import each other in a circle", () => {
  const paths = globSync("{bench,lib,tasks}/**/*.ts", { cwd: PROJECT_ROOT });
  const modules = paths.map((path) => [path, Deno.readTextFileSync(join(PROJECT_ROOT, path))]);
  assert.ok(paths.includes(join("lib", "mod.ts")));
  assert.deepEqual(findCircles(Object.fromEntries(modules)), []);
});
