import type { Measure } from "./measure.ts";

type Benchmark = (folder: string, rows?: number) => Promise<Measure[]>;

/** Each is imported on demand, since it brings libraries that the others do not need. */
export const BENCHMARKS: Record<string, Benchmark> = {
  pipeline: async (folder, rows = 10_000_000) => (await import("./pipeline.ts")).benchPipeline(folder, rows),
  orders: async (folder, rows = 10_000_000) => (await import("./orders.ts")).benchOrders(folder, rows),
  stream: async (folder, rows = 1_000_000) => (await import("./stream.ts")).benchStream(folder, rows),
  publish: async (folder, rows = 1_000_000) => (await import("./publish.ts")).benchPublish(folder, rows),
};
