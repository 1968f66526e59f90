import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { TillhouseError } from "../lib/workspace/errors.ts";
import { exists } from "../lib/workspace/files.ts";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Headless Chromium: the one that `TILLHOUSE_CHROMIUM` names, or else the one on the PATH. */
export async function openChromium(): Promise<Browser> {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name))
  );
  for (const executablePath of [Deno.env.get("TILLHOUSE_CHROMIUM") ?? [], onPath].flat()) {
    if (await exists(executablePath)) {
      return await chromium.launch({ executablePath, args: QUIET, timeout: 60_000 });
    }
  }
  throw new TillhouseError(
    "Chromium is not on the PATH. Install it (on Debian: apt-get install chromium), or set TILLHOUSE_CHROMIUM.",
  );
}
