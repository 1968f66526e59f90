import assert from "node:assert/strict";
import { lockWorkspace } from "./lock.ts";
import { temporaryFolder } from "../../testing/folder.ts";

Deno.test("the lock lets its own run through, names it to any other, and is free afterwards", async () => {
  using folder = temporaryFolder();
  {
    using _held = await lockWorkspace(folder.path, "first");
    (await lockWorkspace(folder.path, "first"))[Symbol.dispose]();
    await assert.rejects(lockWorkspace(folder.path, "second"), {
      message: new RegExp(`held by run first \\(.+, process ${Deno.pid}, since 2`),
    });
  }
  using _next = await lockWorkspace(folder.path, "second");
  await assert.rejects(lockWorkspace(folder.path, "first"), /held by run second/);
});
