import assert from "node:assert/strict";
import { lockWorkspace } from "./lock.ts";
import { temporaryFolder } from "../../testing/folder.ts";

Deno.test("the lock lets its own run through, and stays held afterwards", async () => {
  using folder = temporaryFolder();
  using _held = await lockWorkspace(folder.path, "first");
  (await lockWorkspace(folder.path, "first"))[Symbol.dispose]();
  await assert.rejects(lockWorkspace(folder.path, "second"), /held by run first/);
});

Deno.test("another run is told who holds the lock, and since when", async () => {
  using folder = temporaryFolder();
  using _held = await lockWorkspace(folder.path, "first");
  await assert.rejects(lockWorkspace(folder.path, "second"), {
    message: new RegExp(`held by run first \\(.+, process ${Deno.pid}, since 2`),
  });
});

Deno.test("a released lock passes to the next run", async () => {
  using folder = temporaryFolder();
  (await lockWorkspace(folder.path, "first"))[Symbol.dispose]();
  using _next = await lockWorkspace(folder.path, "second");
  await assert.rejects(lockWorkspace(folder.path, "first"), /held by run second/);
});
