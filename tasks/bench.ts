import { describeMeasures, type Measure } from "../bench/measure.ts";
import { choice, main, positive } from "../lib/cli/command.ts";

const BENCHMARKS: Record<string, (folder: string, rows?: number) => Promise<Measure[]>> = {
  pipeline: async (folder, rows = 10_000_000) =>
    (await import("../bench/pipeline.ts")).benchPipeline(folder, rows),
  stream: async (folder, rows = 1_000_000) => (await import("../bench/stream.ts")).benchStream(folder, rows),
  publish: async (folder, rows = 1_000_000) =>
    (await import("../bench/publish.ts")).benchPublish(folder, rows),
};

await main({
  name: "bench",
  about: `Generates data, runs Tillhouse and a yardstick side by side, and prints their times. NAME is ${
    Object.keys(BENCHMARKS).join(", ")
  }.`,
  args: ["[NAME]"],
  flags: { rows: { value: "N", help: "The size of the data." } },
  async run(flags, [name]) {
    const benchmark = BENCHMARKS[choice("NAME", name, Object.keys(BENCHMARKS))];
    const folder = await Deno.makeTempDir({ prefix: "tillhouse-bench-" });
    try {
      console.log(describeMeasures(await benchmark(folder, positive("--rows", flags.rows))));
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  },
});
