import assert from "node:assert/strict";
import { join } from "node:path";
import { runProcess } from "../workspace/process.ts";
import { temporaryFolder } from "../../testing/folder.ts";
import { followLog } from "./follow_log.ts";

Deno.test("following a log gives all that the child wrote, to its last line", async () => {
  using folder = temporaryFolder();
  const log = join(folder.path, "log");
  const code = "console.log('á'); setTimeout(() => console.log('b'), 200)";
  const ended = runProcess([Deno.execPath(), "eval", "--no-config", code], {
    seconds: 60,
    log,
  });
  assert.equal((await Array.fromAsync(followLog(log, ended))).join(""), "á\nb\n");
});
