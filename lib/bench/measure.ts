import { textTable } from "../commands/print_rows.ts";

export interface Measure {
  work: string;
  seconds: number;
  /** Of all its processes together. */
  peakBytes?: number;
  /** What its time is compared with, in the same run. */
  against?: Measure;
  /** The ratio to aim for. */
  atMost?: number;
}

export async function timed(work: string, run: () => Promise<unknown>): Promise<Measure> {
  const start = performance.now();
  await run();
  const seconds = (performance.now() - start) / 1000;
  console.error(`${work}: ${seconds.toFixed(1)} s`);
  return { work, seconds };
}

export function describeMeasures(measures: readonly Measure[]): string {
  const rows = measures.map(({ work, seconds, peakBytes, against, atMost }) => {
    const ratio = against && seconds / against.seconds;
    const verdict = atMost === undefined
      ? null
      : `${ratio! <= atMost ? "met" : "MISSED"}: at most ${atMost.toFixed(2)}`;
    return [
      work,
      seconds.toFixed(1),
      peakBytes ? (peakBytes / 2 ** 30).toFixed(2) : null,
      ratio?.toFixed(2) ?? null,
      verdict,
    ];
  });
  return textTable(["work", "seconds", "peak GB", "ratio", "target"], rows, [false, true, true, true, false]);
}
