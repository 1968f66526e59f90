import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { digest } from "../workspace/digest.ts";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { cacheFolder, installOnce } from "./cache.ts";
import { mustRun } from "../workspace/process.ts";

const INSTALL_SECONDS = 20 * 60;

export interface PythonOptions {
  cache?: string;
  /** The Python that makes the environment. */
  interpreter?: string;
}

/**
 * Gives the Python of a virtual environment with `packages`, each as `name==version`. The first call makes
 * it; other pins make another, so checkouts of different ages can share the cache.
 */
export async function pythonWith(
  name: string,
  packages: readonly [string, ...string[]],
  { cache = cacheFolder(), interpreter = "python3" }: PythonOptions = {},
): Promise<string> {
  const folder = join(cache, "python", `${name}-${digest([...packages].sort())}`);
  const python = join(folder, Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python");
  const options = { seconds: INSTALL_SECONDS, log: join(folder, "install.log") };
  await installOnce(folder, async () => {
    await mustRun([interpreter, "-m", "venv", folder], options).catch((error) => {
      throw new TillhouseError(
        `${name} needs ${interpreter} with its venv module. Install Python 3.10 or later (on Debian: ` +
          `apt-get install python3 python3-venv), and run again.\n${messageOf(error)}`,
        { cause: error },
      );
    });
    console.error(`Installing ${packages.join(", ")} into ${folder}`);
    const flags = ["--no-input", "--no-compile", "--disable-pip-version-check"];
    await mustRun([python, "-m", "pip", "install", ...flags, ...packages], options);
  }, python);
  return python;
}

/** The one path that matches `pattern` among the packages of the environment whose Python is given. */
export function installedPath(python: string, pattern: string): string {
  const home = dirname(dirname(python));
  const [found] = globSync(`lib/*/site-packages/${pattern}`, { cwd: home });
  if (!found) {
    throw new TillhouseError(`${home} lacks ${pattern}. Remove that folder, and it is installed again.`);
  }
  return join(home, found);
}
