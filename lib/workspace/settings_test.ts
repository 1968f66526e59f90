import assert from "node:assert/strict";
import { join } from "node:path";
import { z } from "zod";
import { parseSettings, readSettings, section } from "./settings.ts";
import { temporaryFolder } from "../../testing/folder.ts";

const till = section("till", { drawers: z.number().default(1) });

Deno.test("no file, an empty file and an empty block all give the defaults", async () => {
  using folder = temporaryFolder();
  for (const content of [undefined, "# nothing yet\n", "till:\n"]) {
    if (content) await Deno.writeTextFile(join(folder.path, "tillhouse.yml"), content);
    const settings = await readSettings(folder.path, [till]);
    assert.equal(settings.currency, "USD");
    assert.equal(settings.timezone, "UTC");
    assert.deepEqual(till.of(settings), { drawers: 1 });
  }
});

Deno.test("a mistyped setting is answered with the nearest name, or with all of them", () => {
  const cases = [
    [{ curency: "EUR" }, "curency is not a setting. Did you mean currency?"],
    [{ til: {} }, "til is not a setting. Did you mean till?"],
    [{ till: { drawer: 2 } }, "till.drawer is not a setting. Did you mean drawers?"],
    [{ till: { colour: "red" } }, "till.colour is not a setting. Expected one of: drawers."],
  ];
  for (const [given, problem] of cases) {
    assert.throws(() => parseSettings(given, [till]), { exitCode: 2, message: `tillhouse.yml: ${problem}` });
  }
});

Deno.test("every wrong value is named at once, with what was expected", () => {
  assert.throws(
    () => parseSettings({ currency: "euro", timezone: "+02:00", till: { drawers: "two" } }, [till]),
    {
      exitCode: 2,
      message:
        /currency: .*such as USD\.\n.*timezone: .*Europe\/Berlin\.\n.*till\.drawers: .*expected number/,
    },
  );
});

Deno.test("broken YAML is a wrong setting, not a crash", async () => {
  using folder = temporaryFolder();
  const cases = [
    ["currency: EUR\ncurrency: USD\n", /YAML: .*line 2/],
    ["currency: *eur\n", /YAML: .*eur/],
  ];
  for (const [content, message] of cases) {
    await Deno.writeTextFile(join(folder.path, "tillhouse.yml"), content);
    await assert.rejects(readSettings(folder.path, []), { exitCode: 2, message });
  }
});
