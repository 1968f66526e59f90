/** Both ways of installing, as a user goes through them. `deno task test:install` runs this file. */
import assert from "node:assert/strict";
import { cpSync, globSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { capture, task } from "../tasks.ts";
import { readNotebook, writeNotebook } from "../../lib/notebook/mod.ts";
import { temporaryFolder } from "../folder.ts";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";
import { RELEASE } from "../../lib/cli/install/product.ts";

const ORDERS = "Order,Date,SKU,Quantity,Unit Price\nA1,2026-01-15,K1,2,19.99\nA2,2026-01-16,K2,1,1000\n";

async function output(cwd, ...command) {
  const { code, stdout, stderr } = await capture(command, { cwd });
  assert.equal(code, 0, `${command.join(" ")}: ${stderr}`);
  return stdout;
}

/** Installs from `source`, removes that, and gives the command. */
async function installFrom(source, folder) {
  const root = join(folder, "it's installed");
  await output(source, Deno.execPath(), "task", "install", "--root", root);
  Deno.removeSync(source, { recursive: true });
  for (const path of globSync("**/*.{ts,json}", { cwd: root })) {
    assert.ok(!Deno.readTextFileSync(join(root, path)).includes(source), path);
  }
  return join(root, "bin", "tillhouse");
}

Deno.test("from the package, a workspace runs its own notebooks on its own data", async () => {
  using folder = temporaryFolder();
  assert.equal((await task("package", "--out", folder.path)).code, 0);
  await output(folder.path, "tar", "-xzf", `${RELEASE}.tar.gz`);
  const tillhouse = await installFrom(join(folder.path, RELEASE), folder.path);
  await output(folder.path, tillhouse, "init", "my shop");

  const shop = join(folder.path, "my shop");
  Deno.writeTextFileSync(join(shop, "data/landing/orders/export.csv"), ORDERS);
  const front = await readNotebook(join(shop, "notebooks/reports/index.ipynb"));
  front.cells[0].source += "\n\nGreetings from the back office.";
  await writeNotebook(join(shop, "notebooks/reports/index.ipynb"), front);
  await output(folder.path, tillhouse, "init", "my shop");
  await output(join(shop, "notebooks"), tillhouse, "pipeline");
  assert.match(
    Deno.readTextFileSync(join(shop, "reports/index.html")),
    /Greetings from the back office.*\$1,0(39\.98|40)/s,
  );
  const total = ["sql", "--format", "csv", "select sum(net_amount) as net from gold.fact_sales"];
  assert.equal(await output(folder.path, tillhouse, ...total, "--workspace", "my shop"), "net\n1039.9800\n");

  const script =
    `import { open } from "tillhouse"; console.log((await (await open()).frame("gold.fact_sales")).height)`;
  assert.equal(await output(join(shop, "notebooks"), Deno.execPath(), "eval", script), "2\n");

  for (
    const [call, message] of [["pipline", /Did you mean pipeline\?/], ["sql", /See tillhouse sql --help/]]
  ) {
    const { code, stderr } = await capture([tillhouse, call], { cwd: shop });
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});

Deno.test("from a git URL, any empty folder gets the demo's report", async () => {
  using folder = temporaryFolder();
  // A repository of the files as they are now, so that what is not yet committed is tested too.
  const [origin, empty] = ["origin", "empty"].map((name) => join(folder.path, name));
  const isSource = (path) => !/^\/(\.git|data|reports|dist)$/.test(path.slice(PROJECT_ROOT.length));
  cpSync(PROJECT_ROOT, origin, { recursive: true, filter: isSource });
  const git = (...args) =>
    output(origin, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
  for (const args of [["init"], ["add", "."], ["commit", "--no-verify", "-m", "All"]]) await git(...args);
  await output(folder.path, "git", "clone", pathToFileURL(origin).href, "tillhouse");
  const tillhouse = await installFrom(join(folder.path, "tillhouse"), folder.path);

  Deno.mkdirSync(empty);
  assert.match(await output(empty, tillhouse, "pipeline"), /generated demo shop/);
  assert.match(Deno.readTextFileSync(join(empty, "reports/index.html")), /<svg.*Generated demo data/s);
  assert.match(await output(empty, tillhouse, "verify"), /^ok +a rebuild/m);
});
