import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder } from "../../testing/folder.ts";
import { pythonWith } from "./python.ts";

Deno.test("without Python, the error says what to install", async () => {
  using cache = temporaryFolder();
  const options = { cache: cache.path, interpreter: join(cache.path, "python3") };
  await assert.rejects(pythonWith("nbclient", ["nbclient==0.11.0"], options), {
    name: "TillhouseError",
    message: /^nbclient needs .*python3 with its venv module\. Install Python.*\nCannot start/,
  });
});
