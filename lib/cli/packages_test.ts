import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import { importEveryPackage } from "./packages.ts";

/** No task imports these: they hold only types or data, or serve the browser tests. */
const NOT_IMPORTED = /^(@types\/.*|world-atlas|playwright-core|tillhouse)$/;

Deno.test("the pipeline names every package that a task or the test suite imports", () => {
  const named = [...`${importEveryPackage}`.matchAll(/import\("(.*?)"\)/g)].map(([, name]) => name);
  assert.deepEqual(named, Object.keys(config.imports).filter((name) => !NOT_IMPORTED.test(name)));
});
