/**
 * Installs a copy of the product, and a command that runs it. `deno install --global` does neither job well
 * enough: it needs the checkout to stay, and it ignores the lock file.
 */
import { join } from "node:path";
import { UsageError } from "../../workspace/errors.ts";
import { exists, unlessMissing, writeAtomically } from "../../workspace/files.ts";
import { mustRun } from "../../workspace/process.ts";
import { copyProduct } from "./product.ts";

/** Marks a folder as one that the next install may replace. */
const MARK = "install.log";

export interface Installed {
  home: string;
  command: string;
}

/** An earlier install under `root` is replaced, once the new one has all its dependencies. */
export async function install(root: string): Promise<Installed> {
  const parent = join(root, "libexec");
  const home = join(parent, "tillhouse");
  if (await exists(home) && !await exists(join(home, MARK))) {
    throw new UsageError(`${home} is in the way, and is no install of Tillhouse. Name another --root.`);
  }
  await Deno.mkdir(parent, { recursive: true });
  const draft = await Deno.makeTempDir({ dir: parent, prefix: "tillhouse-" });
  try {
    await Deno.chmod(draft, 0o755);
    await copyProduct(draft);
    await mustRun([Deno.execPath(), "install", "--frozen"], {
      seconds: 1200,
      log: join(draft, MARK),
      cwd: draft,
    });
    await unlessMissing(Deno.remove(home, { recursive: true }));
    await Deno.rename(draft, home);
  } finally {
    await unlessMissing(Deno.remove(draft, { recursive: true }));
  }
  return { home, command: await writeCommand(join(root, "bin"), home) };
}

async function writeCommand(folder: string, home: string): Promise<string> {
  const isWindows = Deno.build.os === "windows";
  const quote = (word: string): string =>
    isWindows ? `"${word.replaceAll("%", "%%")}"` : `'${word.replaceAll("'", `'\\''`)}'`;
  const deno = quote(Deno.execPath());
  const config = join(home, "deno.json");
  const program = join(home, "tasks", "tillhouse.ts");
  const args = ["run", "-A", "--no-prompt", "--config", config, program].map(quote).join(" ");
  const script = isWindows
    ? `@${deno} ${args} %*\r\n`
    : `#!/bin/sh\ndeno=${deno}\n[ -x "$deno" ] || deno=deno\nexec "$deno" ${args} "$@"\n`;
  const path = join(folder, isWindows ? "tillhouse.cmd" : "tillhouse");
  await writeAtomically(path, (draft) => Deno.writeTextFile(draft, script, { mode: 0o755 }));
  return path;
}
