import assert from "node:assert/strict";
import { join } from "node:path";
import { runNotebook, startKernel } from "./mod.ts";
import { code, markdown, notebookOf, PROJECT_ROOT } from "../../testing/notebooks.ts";

const newKernel = () => startKernel({ cwd: join(PROJECT_ROOT, "lib"), env: { TILL: "7" } });

const runIn = (kernel, cells, options = {}) =>
  runNotebook(kernel, notebookOf(...cells), { name: "shop.ipynb", parameters: {}, ...options });

const shown = (cell) => cell.outputs.map((out) => out.text ?? out.data?.["text/plain"] ?? out.ename);

// These share one kernel, as the pipeline's notebooks do. The first counts on its being new.
Deno.test("notebooks in one kernel", async (t) => {
  await using kernel = await newKernel();
  const run = (cells, options) => runIn(kernel, cells, options);

  await t.step("parameters replace the tagged cell's defaults, and an earlier injection", async () => {
    const parameters = { workspace: 'C:\\a "b" `${c}`\n', full: true };
    const cells = [
      markdown("# Bronze"),
      code("const parameters = {};", { tags: ["parameters"] }),
      code("const parameters = { stale: true };", { tags: ["injected-parameters"] }),
      code("console.log(JSON.stringify(parameters))"),
    ];
    const { executed, failure } = await run(cells, { parameters });
    assert.equal(failure, undefined);
    assert.deepEqual(executed.cells.map((cell) => cell.execution_count), [undefined, 1, 2, 3]);
    assert.deepEqual(executed.cells[2].metadata.tags, ["injected-parameters"]);
    assert.deepEqual(JSON.parse(shown(executed.cells[3])[0]), parameters);
    assert.deepEqual(cells[3].outputs, []);
  });

  await t.step(
    "a cell sees parameters without a tagged cell, the environment and the import map",
    async () => {
      const source = `import pl from "nodejs-polars";
    pl.Series([parameters.units, Number(Deno.env.get("TILL"))]).sum()`;
      const { executed } = await run([code(source)], { parameters: { units: 5 } });
      assert.deepEqual(executed.cells.map(shown), [[], ["12"]]);
    },
  );

  await t.step("output stays in order and with its cell, though it arrives after idle", async () => {
    const flood = (n) =>
      code(`for (let i = 0; i < 300; i++) console.log(${n}, i);
      await Deno.jupyter.display(${n}); console.error("done"); ${n} + 100`);
    const lines = (n) => Array.from({ length: 300 }, (_, i) => `${n} ${i}\n`).join("");
    const numbers = [1, 2, 3, 4, 5];
    const { executed } = await run(numbers.map(flood));
    assert.deepEqual(
      executed.cells.slice(1).map(shown),
      numbers.map((n) => [lines(n), `${n}`, "done\n", `${n + 100}`]),
    );
  });

  await t.step("an output larger than the socket's buffer arrives whole", async () => {
    const { executed, failure } = await run([code('Deno.jupyter.html`${"x".repeat(30e6)}`')]);
    assert.equal(failure, undefined);
    assert.ok(executed.cells[1].outputs[0].data["text/html"] === "x".repeat(30e6));
  });

  await t.step("a display can be updated from a later cell, and output can be cleared", async () => {
    const { executed } = await run([
      code('await Deno.jupyter.display(1, { display_id: "progress" })'),
      code(`await Deno.jupyter.display(2, { display_id: "progress", update: true }); console.log("old");
      await Deno.jupyter.broadcast("clear_output", { wait: true }); console.log("new")`),
    ]);
    assert.deepEqual(executed.cells.slice(1).map(shown), [["2"], ["new\n"]]);
  });
});

Deno.test("a notebook with a failing cell", async (t) => {
  await using kernel = await newKernel();
  const progress = [];
  const { executed, failure } = await runIn(kernel, [
    markdown("# Silver\n\n```sh\n# not a heading\n```"),
    code('import { UsageError } from "./workspace/errors.ts"; UsageError.name', { tags: ["parameters"] }),
    markdown("**Which rows wait?** Those that **break** a rule."),
    code('for (let i = 0; i < 50; i++) console.log("."); throw new UsageError("Set currency.")'),
    code("1", { outputs: [{ output_type: "stream", name: "stdout", text: "stale" }] }),
  ], { onCell: (step) => progress.push(step) });

  await t.step("the failure names the notebook, the cell and the error", () => {
    const { traceback, ...named } = failure;
    assert.deepEqual(named, {
      cell: 4,
      errorName: "UsageError",
      message: "Set currency.",
      summary: "shop.ipynb failed in cell 4 (Which rows wait?): UsageError: Set currency.",
    });
    assert.match(traceback, /\n +at /);
  });

  await t.step("the cell keeps its output, and later cells do not run", () => {
    assert.deepEqual(executed.cells.slice(4).map(shown), [[".\n".repeat(50), "UsageError"], []]);
  });

  await t.step("progress gives the heading above each cell that ran", () => {
    assert.deepEqual(progress, [
      { index: 1, total: 3, heading: "Silver" },
      { index: 2, total: 3, heading: "Which rows wait?" },
    ]);
  });
});

const FAILURES = [
  { what: "a syntax error", source: "const = 3", errorName: "SyntaxError" },
  {
    what: "a result that cannot be shown",
    source: "({ [Deno.jupyter.$display]: () => (1).toFixed(-1) })",
    errorName: "RangeError",
  },
  {
    what: "a kernel killed in mid-cell",
    source: 'Deno.kill(Deno.pid, "SIGKILL"); while (true);',
    errorName: "KernelDied",
  },
  { what: "a cell that never ends", source: "while (true);", errorName: "Timeout", cellTimeoutMs: 1000 },
];

for (const { what, source, errorName, cellTimeoutMs } of FAILURES) {
  Deno.test(`${what} fails the run promptly`, async () => {
    await using kernel = await newKernel();
    let started;
    const onCell = () => started = performance.now();
    const { executed, failure } = await runIn(kernel, [code(source), code("1")], { cellTimeoutMs, onCell });
    assert.ok(performance.now() - started < 4000);
    assert.deepEqual([failure.cell, failure.errorName], [1, errorName]);
    assert.deepEqual(executed.cells.slice(1).map(shown), [[errorName], []]);
  });
}
