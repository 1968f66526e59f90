import { globSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../workspace/errors.ts";
import { runDeno } from "./deno_process.ts";
import { extractCode, type ExtractedCode } from "./extract.ts";
import { type Notebook, readNotebook } from "./notebook.ts";

/** How Deno's tools refer to a place in an extracted module, by path or by URL. */
const PLACE = /(?:file:\/\/\S*|(?<=--> ).*|\S*)notebook_(\d+)\.ts(?::(\d+):\d+)?/g;
/** The module's line numbers beside quoted code, which mean nothing in the notebook. */
const GUTTER = /^ *\d+(?= \|)/gm;

type Extracted = ExtractedCode & { name: string };

/**
 * Lints and type-checks every notebook under `root`/notebooks with the project's settings, and finds saved
 * outputs. Gives the problems, which name notebook and cell.
 */
export async function checkNotebooks(root: string): Promise<string[]> {
  const problems: string[] = [];
  const modules: Extracted[] = [];
  for (const name of globSync("notebooks/**/*.ipynb", { cwd: root }).sort()) {
    try {
      const notebook = await readNotebook(join(root, name));
      problems.push(...savedOutputs(name, notebook));
      modules.push({ name, ...extractCode(notebook) });
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  return modules.length === 0 ? problems : [...problems, ...await checkCode(root, modules)];
}

function savedOutputs(name: string, notebook: Notebook): string[] {
  return notebook.cells.flatMap((cell, index) =>
    cell.cell_type === "code" && cell.outputs.length > 0
      ? [`${name}, cell ${index + 1} holds outputs. Clear all outputs and save before you commit.`]
      : []
  );
}

/** The modules go outside the project, as Deno's tools skip the folders that `deno.json` excludes. */
async function checkCode(root: string, modules: Extracted[]): Promise<string[]> {
  const folder = await Deno.makeTempDir({ prefix: "tillhouse-check-" });
  try {
    const files = modules.map((_, index) => join(folder, `notebook_${index}.ts`));
    await Promise.all(files.map((file, index) => Deno.writeTextFile(file, modules[index].source)));
    const results = await Promise.all(
      ["lint", "check"].map((tool) => runDeno([tool, "--quiet", "--config", "deno.json", ...files], root)),
    );
    return results.filter(({ ok }) => !ok).map(({ output }) => inNotebookTerms(output, modules));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function inNotebookTerms(output: string, modules: Extracted[]): string {
  return output.replace(GUTTER, (number) => " ".repeat(number.length)).replace(PLACE, (_, index, line) => {
    const { name, locate } = modules[Number(index)];
    return line ? `${name}, ${locate(Number(line))}` : name;
  });
}
