import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder } from "../../testing/folder.ts";
import { installedPostgres } from "./postgres.ts";

Deno.test("without Postgres or micromamba, the error says what to install", async () => {
  using folder = temporaryFolder();
  await assert.rejects(installedPostgres(folder.path, join(folder.path, "micromamba")), {
    name: "TillhouseError",
    message: /apt-get install postgresql\), or micromamba .*\nCannot start/,
  });
});
