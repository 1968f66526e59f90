import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder } from "../../testing/folder.ts";
import { mustRun, runProcess } from "./process.ts";

const script = (code) => [Deno.execPath(), "eval", "--no-config", code];

Deno.test("a child's failure shows its exit code and the end of its output", async () => {
  using folder = temporaryFolder();
  const options = { seconds: 60, log: join(folder.path, "log"), env: { WORD: "two" } };
  const command = script("console.log('one'); console.error(Deno.env.get('WORD')); Deno.exit(7)");
  await assert.rejects(mustRun(command, options), /exited with 7\. The end of .*log:\none\ntwo$/);
});

Deno.test("a child that overruns is stopped", async () => {
  using folder = temporaryFolder();
  const options = { seconds: 0.2, log: join(folder.path, "log") };
  await assert.rejects(runProcess(script("setTimeout(() => {}, 60000)"), options), /limit of 0.2 s/);
});
