import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnDeno } from "./deno_process.ts";
import { freePorts, LOOPBACK } from "./kernel_process.ts";
import { runNotebook, startKernel } from "./mod.ts";
import { temporaryFolder } from "../../testing/folder.ts";
import { code, notebookOf, PROJECT_ROOT } from "../../testing/notebooks.ts";

const run = (kernel, source) => runNotebook(kernel, notebookOf(code(source)), { name: "n", parameters: {} });

async function eventually(condition, what) {
  const deadline = Date.now() + 15_000;
  while (!condition()) {
    assert.ok(Date.now() < deadline, `gave up waiting until ${what}`);
    await sleep(20);
  }
}

Deno.test("a busy kernel lets go of its lock and files when its parent is killed", async () => {
  const folder = await Deno.makeTempDir();
  const lockPath = join(folder, "lock");
  const busy = join(folder, "busy");
  const temp = join(folder, "temp");
  await Deno.mkdir(temp);
  using lock = await Deno.create(lockPath);
  const cell = `const lock = Deno.openSync(${JSON.stringify(lockPath)}, { write: true }); lock.lockSync(true);
    Deno.writeTextFileSync(${JSON.stringify(busy)}, "");
    for (const end = Date.now() + 60_000; Date.now() < end;);`;
  const owner = `import { startKernel } from ${JSON.stringify(import.meta.resolve("./kernel.ts"))};
    await (await startKernel({ cwd: "." })).execute(${JSON.stringify(cell)}, () => {}, 60_000);`;
  const options = { cwd: PROJECT_ROOT, env: { TMPDIR: temp }, timeoutMs: 60_000 };
  const { child, ended } = spawnDeno(["eval", owner], join(folder, "log"), options);
  try {
    await eventually(() => existsSync(busy), "the cell runs");
    assert.equal(lock.tryLockSync(true), false);
    child.kill("SIGKILL");
    await eventually(() => lock.tryLockSync(true), "the lock is free");
    await eventually(() => [...Deno.readDirSync(temp)].length === 0, "the kernel's files are gone");
  } finally {
    child.kill("SIGKILL");
    await ended;
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a port that is taken before the kernel binds it leads to another attempt", async () => {
  using rival = Deno.listen({ hostname: LOOPBACK, port: 0 });
  let attempts = 0;
  const pickPorts = () => ({ ...freePorts(), ...(attempts++ === 0 && { shell_port: rival.addr.port }) });
  await using kernel = await startKernel({ cwd: PROJECT_ROOT }, pickPorts);
  assert.ok(attempts > 1);
  assert.equal((await run(kernel, "1")).failure, undefined);
});

Deno.test("a kernel that cannot start says why", async () => {
  using folder = temporaryFolder();
  await Deno.writeTextFile(join(folder.path, "deno.json"), "{ broken");
  await assert.rejects(startKernel({ cwd: folder.path }), {
    name: "TillhouseError",
    message: /not start[^]*deno\.json/,
  });
});

Deno.test("a kernel is not started in a folder that is missing", async () => {
  using folder = temporaryFolder();
  await assert.rejects(startKernel({ cwd: join(folder.path, "missing") }), /no such folder/);
});

Deno.test("closing ends a running cell, and can be repeated", async () => {
  const kernel = await startKernel({ cwd: PROJECT_ROOT });
  const running = run(kernel, "while (true);");
  await sleep(200);
  await Promise.all([kernel.close(), kernel.close()]);
  await kernel.close();
  assert.equal((await running).failure.errorName, "KernelDied");
  assert.equal((await run(kernel, "1")).failure.errorName, "KernelDied");
});
