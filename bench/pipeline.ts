/** The pipeline on retail sales: beside its peers, hour by hour, at other sizes, and in little memory. */
import { join } from "node:path";
import { count } from "../lib/present/format.ts";
import { SETTINGS_FILE } from "../lib/workspace/settings.ts";
import type { Measure } from "./measure.ts";
import { bareCopy, bareSql, dbt, pyspark } from "./peers.ts";
import { splitRetail, writeRetail } from "./retail_data.ts";
import { runPeer, runPipeline } from "./runners.ts";

const MOST_FILES = 5000;
const LINES_PER_FILE = 100;

export async function benchPipeline(folder: string, lines: number): Promise<Measure[]> {
  const shop = async (size: number): Promise<string> => {
    const workspace = await Deno.makeTempDir({ dir: folder });
    await writeRetail(workspace, size);
    return workspace;
  };
  const sized = (size: number): string => `${count(size)} lines`;

  const small = await shop(lines / 100);
  const few = await runPipeline(`first run, ${sized(lines / 100)}`, small);
  const sparkOnFew = await runPeer(pyspark, sized(lines / 100), small, few.totals);
  const tenth = await runPipeline(`first run, ${sized(lines / 10)}`, await shop(lines / 10));

  const large = await shop(lines);
  const copy = await runPeer(bareCopy, sized(lines), large);
  const first = await runPipeline(`first run, ${sized(lines)}`, large);
  // The runs of one ratio follow each other closely, since a shared host's speed drifts.
  await writeRetail(large, lines, 1);
  const hour = await runPipeline(`the next hour, ${sized(lines / 1000)}`, large);
  const idle = await runPipeline("nothing new", large);
  await Deno.remove(large, { recursive: true });

  const same = await shop(lines);
  const bare = await runPeer(bareSql, sized(lines), same, first.totals);
  const dbtDuckdb = await runPeer(dbt, sized(lines), same, first.totals);
  const spark = await runPeer(pyspark, sized(lines), same, first.totals);
  await Deno.writeTextFile(join(same, SETTINGS_FILE), "memory: 2GB\n", { append: true });
  const inLittleMemory = await runPipeline("first run with memory: 2GB", same);

  const inFiles = async (files: number): Promise<Measure> => {
    const workspace = await shop(files * LINES_PER_FILE);
    await splitRetail(workspace, LINES_PER_FILE);
    return await runPipeline(`first run, ${count(files)} files of ${sized(LINES_PER_FILE)}`, workspace);
  };
  const files = Math.min(MOST_FILES, Math.ceil(lines / 2000));
  const fewFiles = await inFiles(Math.ceil(files / 10));
  const manyFiles = await inFiles(files);

  return [
    copy,
    { ...first, against: copy, atMost: 4 },
    ...first.parts,
    { ...hour, against: first, atMost: 0.25 },
    ...hour.parts,
    { ...idle, against: first, atMost: 0.03 },
    { ...inLittleMemory, mostBytes: 3e9 },
    { ...bare, against: copy },
    { ...first.toGold, against: bare },
    sparkOnFew,
    { ...few.toGold, against: sparkOnFew, atMost: 1 / 3 },
    spark,
    { ...first.toGold, against: spark, atMost: 1 / 3 },
    dbtDuckdb,
    { ...first.toGold, against: dbtDuckdb, atMost: 1 },
    tenth,
    { ...first, work: "  ten times the lines", against: tenth, atMost: 11 },
    fewFiles,
    { ...manyFiles, against: fewFiles, atMost: 11 },
  ];
}
