import { join } from "node:path";
import { writeDemo } from "../lib/sources/demo/mod.ts";
import { retailDemo } from "../lib/sources/retail/demo.ts";

export const BENCH_AS_OF = "2026-06-01T12:00:00Z";

/** Writes the demo shop's retail files alone: a history of `lines`, or a later `hour` of a thousandth of that. */
export async function writeRetail(workspace: string, lines: number, hour: number = 0): Promise<void> {
  const landing = join(workspace, "data", "landing");
  const options = { landing, seed: 1, scale: lines / 10_000, hour, end: new Date("2026-06-01") };
  await writeDemo(options, [retailDemo]);
  // The files are complete, so no run need wait for them to settle.
  if (hour === 0) await Deno.writeTextFile(join(workspace, "tillhouse.yml"), "settle_seconds: 0\n");
}

/** Cuts the first file of sales into many small ones. */
export async function splitRetail(workspace: string, linesPerFile: number): Promise<void> {
  const path = join(workspace, "data", "landing", "retail", "history-001", "sales_transactions.csv");
  const [header, ...lines] = (await Deno.readTextFile(path)).trimEnd().split("\n");
  await Deno.remove(path);
  for (let at = 0; at < lines.length; at += linesPerFile) {
    const part = [header, ...lines.slice(at, at + linesPerFile), ""].join("\n");
    await Deno.writeTextFile(path.replace(/\.csv$/, `_${at / linesPerFile}.csv`), part);
  }
}
