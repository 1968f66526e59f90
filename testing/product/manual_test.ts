/** What the README and the manual show, tried as it is written. */
import assert from "node:assert/strict";
import { existsSync, globSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import config from "../../deno.json" with { type: "json" };
import { SETTINGS_TEMPLATE } from "../../lib/cli/init.ts";
import { capture } from "../tasks.ts";
import { copyProduct } from "../../lib/cli/install/product.ts";
import { SECTIONS } from "../../lib/pipeline/session.ts";
import { ordersOf, times } from "../samples/orders.ts";
import { parseSettings } from "../../lib/workspace/settings.ts";
import { temporaryFolder } from "../folder.ts";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";

/** These need a server or a person, or take long. They have tests of their own; here only their flags are checked. */
const NOT_RUN = /^deno task (test|install|bench|lab|services|stream|generate --kafka)/;

const pages = new Map(
  globSync("{README,docs/*}.md", { cwd: PROJECT_ROOT }).sort().map((
    name,
  ) => [name, Deno.readTextFileSync(join(PROJECT_ROOT, name))]),
);
const everything = [...pages.values()].join("\n");
const blocks = (language, text = everything) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);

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

Deno.test("in a copy of the product, the examples of code work, and so do the commands", async () => {
  using folder = temporaryFolder();
  const write = (path, text) => {
    Deno.mkdirSync(dirname(join(folder.path, path)), { recursive: true });
    Deno.writeTextFileSync(join(folder.path, path), text);
  };
  const read = (path) => Deno.readTextFileSync(join(folder.path, path));
  const run = async (line) => {
    const { code, stdout, stderr } = await capture([Deno.execPath(), "task", "--quiet", "--eval", line], {
      cwd: folder.path,
    });
    assert.equal(code, 0, `${line}: ${stderr}`);
    return stdout;
  };
  const notebook = (title, source) =>
    JSON.stringify({
      nbformat: 4,
      nbformat_minor: 4,
      metadata: {},
      cells: [{ cell_type: "markdown", metadata: {}, source: title }, {
        cell_type: "code",
        metadata: {},
        outputs: [],
        source,
      }],
    });
  await copyProduct(folder.path);

  const modelsPage = pages.get("docs/models.md");
  const sqlPaths = modelsPage.match(/(?<=as\s+`)lib\/\S+\.sql/g);
  for (const [at, code] of blocks("sql", modelsPage).entries()) write(sqlPaths[at], code);
  const [kiosk] = blocks("ts", modelsPage);
  write("lib/sources/kiosk/source.ts", kiosk);
  const sources = read("lib/sources/list.ts").replace("[] = [\n", "$&kiosk,");
  write("lib/sources/list.ts", `import { kiosk } from "./kiosk/source.ts";\n${sources}`);
  const [report, model] = blocks("ts", pages.get("docs/notebooks.md"));
  write("notebooks/reports/payments.ipynb", notebook("# Payments", report));
  write("notebooks/models/mine.ipynb", notebook("# Mine", model));
  write(
    "data/landing/kiosk/receipts.csv",
    "receipt,time,amount\n1,2026-01-15 10:00,2.50\n2,2026-01-15 11:00,-1\n",
  );
  for (const path of ["data/landing/orders/march.csv", "my-export.csv"]) {
    write(path, ordersOf({ A: [...times(9, 1), 50] }).join("\n"));
  }

  const lines = blocks("sh").flatMap((code) => code.match(/^deno task .*?(?= +#|$)/gm) ?? []).filter((line) =>
    !NOT_RUN.test(line)
  );
  assert.ok(lines.length > 8);
  for (const line of lines) await run(line.replace("SALE_KEY", "orders:orders:10:A:1"));

  assert.match(read("reports/index.html"), /href="payments.html"/);
  assert.match(read("reports/payments.html"), /<svg.*Order lines by payment method/s);
  const query = `select (select quantity from gold.units_by_channel where channel = 'branch') as kiosk,
    (select sum(quantity) from gold.units_by_day) as units, (select reasons from audit.quarantine) as held`;
  assert.equal(
    await run(`deno task sql --format csv "${query}"`),
    "kiosk,units,held\n1,60,amount_negative\n",
  );
});
