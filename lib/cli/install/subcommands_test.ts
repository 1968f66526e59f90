import assert from "node:assert/strict";
import config from "../../../deno.json" with { type: "json" };
import { SUBCOMMANDS, withheldFrom } from "./subcommands.ts";

Deno.test("every task is a subcommand, but for those that need the checkout", () => {
  assert.deepEqual(
    Object.keys(config.tasks).filter((name) => !(name in SUBCOMMANDS)).sort(),
    ["check", "install", "package", "test", "test:install", "test:services", "test:slow"],
  );
});

Deno.test("a subcommand gives up what its task does not ask for", () => {
  assert.deepEqual(["pipeline", "sql", "init"].map(withheldFrom), [[], ["run"], ["net", "run"]]);
});
