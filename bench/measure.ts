import { textTable } from "../lib/cli/print_rows.ts";
import { descendants, listProcesses } from "../lib/services/processes.ts";

const SAMPLE_MS = 500;

export interface Measure {
  work: string;
  seconds: number;
  /** Of all its processes together. */
  peakBytes?: number;
  /** What its time is compared with, in the same run. */
  against?: Measure;
  /** The ratio to aim for. */
  atMost?: number;
  /** The memory to stay under. */
  mostBytes?: number;
}

/** The memory is that of the child processes, sampled. */
export async function timed(work: string, run: () => Promise<unknown>): Promise<Measure> {
  let peakBytes = 0;
  const sampler = setInterval(async () => {
    const children = descendants(await listProcesses(), Deno.pid);
    peakBytes = Math.max(peakBytes, children.reduce((total, { bytes }) => total + bytes, 0));
  }, SAMPLE_MS);
  const start = performance.now();
  await run().finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;
  console.error(`${work}: ${seconds.toFixed(1)} s`);
  return { work, seconds, peakBytes };
}

function verdictOn({ seconds, peakBytes, against, atMost, mostBytes }: Measure): string | null {
  const verdict = (isMet: boolean, target: string): string => `${isMet ? "met" : "MISSED"}: ${target}`;
  if (mostBytes) return verdict(peakBytes! < mostBytes, `under ${mostBytes / 1e9} GB`);
  return atMost ? verdict(seconds / against!.seconds <= atMost, `at most ${atMost.toFixed(2)}`) : null;
}

export function describeMeasures(measures: readonly Measure[]): string {
  const rows = measures.map((one) => [
    one.work,
    one.seconds.toFixed(1),
    one.peakBytes ? (one.peakBytes / 1e9).toFixed(2) : null,
    one.against ? (one.seconds / one.against.seconds).toFixed(2) : null,
    verdictOn(one),
  ]);
  return textTable(["work", "seconds", "peak GB", "ratio", "target"], rows, [false, true, true, true, false]);
}
