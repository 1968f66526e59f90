import { BENCHMARKS } from "../bench/list.ts";
import { describeMeasures } from "../bench/measure.ts";
import { choice, main, positive } from "../lib/cli/command.ts";

const NAMES = Object.keys(BENCHMARKS);

await main({
  name: "bench",
  about: "Generates data, runs Tillhouse and a yardstick side by side, and prints their times. " +
    `NAME is ${NAMES.join(", ")}.`,
  args: ["[NAME]"],
  flags: { rows: { value: "N", help: "The size of the data." } },
  async run(flags, [name]) {
    const benchmark = BENCHMARKS[choice("NAME", name, NAMES)];
    const folder = await Deno.makeTempDir({ prefix: "tillhouse-bench-" });
    try {
      console.log(describeMeasures(await benchmark(folder, positive("--rows", flags.rows))));
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  },
});
