/** What the README and the manual name must exist. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import config from "../../deno.json" with { type: "json" };
import { SETTINGS_TEMPLATE } from "../../lib/cli/init.ts";
import { SECTIONS } from "../../lib/pipeline/session.ts";
import { parseSettings } from "../../lib/workspace/settings.ts";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";
import { blocks, everything, pages } from "../manual.ts";

Deno.test("every example of settings is valid, and so is a new workspace's file with all its lines switched on", () => {
  const template = Deno.readTextFileSync(SETTINGS_TEMPLATE);
  assert.ok(blocks("yaml").length > 5);
  for (const text of [...blocks("yaml"), template, template.replaceAll(/^#(?! \S)/gm, "")]) {
    assert.doesNotThrow(() => parseSettings(parse(text), SECTIONS), text);
  }
});

Deno.test("every link leads to a page and a heading", () => {
  for (const [name, text] of pages) {
    for (const [link, path, heading] of text.matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(name), path) : name;
      assert.ok(existsSync(join(PROJECT_ROOT, target)), `${name}: ${link}`);
      const headings = pages.get(target)?.match(/(?<=^#+ ).*/gm).map((one) =>
        one.toLowerCase().replaceAll(" ", "-")
      );
      assert.ok(!heading || headings.includes(heading), `${name}: ${link}`);
    }
  }
});

Deno.test("every task is in the manual, and every task and flag in the manual exists", () => {
  const rows = pages.get("docs/settings.md").split("## Commands")[1].match(/^\| `.*?` +\|/gm).slice(1);
  const listed = rows.flatMap((row) => row.match(/`[^`]+`/g)).map((call) => call.slice(1, -1));
  assert.deepEqual(
    [...new Set(listed.map((call) => call.split(" ")[0]))].sort(),
    Object.keys(config.tasks).sort(),
  );
  for (const call of [...listed, ...everything.match(/(?<=deno task )[a-z][^`#\n]*/g)]) {
    const name = call.match(/^[\w:]+/)[0];
    assert.ok(name in config.tasks, call);
    for (const [, flag] of call.matchAll(/--([a-z-]+)/g)) {
      const source = Deno.readTextFileSync(join(PROJECT_ROOT, `tasks/${name}.ts`));
      assert.match(source, new RegExp(`${flag}"?: \\{|${flag.replace("-", "_").toUpperCase()}_FLAG`), call);
    }
  }
});
