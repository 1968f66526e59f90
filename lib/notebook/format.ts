import { globSync } from "node:fs";
import { join } from "node:path";
import { runDeno } from "./deno_process.ts";

/**
 * Names the notebooks under `root`/notebooks that `deno fmt` would change. It formats copies and compares them,
 * because `deno fmt --check` rejects every notebook that is not in its cache, formatted or not.
 */
export async function unformattedNotebooks(root: string): Promise<string[]> {
  const names = globSync("notebooks/**/*.ipynb", { cwd: root }).sort();
  if (names.length === 0) return [];
  const folder = await Deno.makeTempDir({ prefix: "tillhouse-format-" });
  try {
    const copies = names.map((_, at) => join(folder, `${at}.ipynb`));
    await Promise.all(names.map((name, at) => Deno.copyFile(join(root, name), copies[at])));
    const { ok, output } = await runDeno(["fmt", "--quiet", "--config", "deno.json", ...copies], root);
    if (!ok) return [output];
    return names
      .filter((name, at) => Deno.readTextFileSync(join(root, name)) !== Deno.readTextFileSync(copies[at]))
      .map((name) => `${name} is not formatted.`);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
