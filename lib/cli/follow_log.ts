import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 100;

/** The text of a log file as it grows, until `writer` has ended and all of it is read. */
export async function* followLog(log: string, writer: Promise<unknown>): AsyncGenerator<string> {
  let isOver = false;
  writer.catch(() => {}).then(() => isOver = true);
  using file = await Deno.open(log);
  const buffer = new Uint8Array(1 << 16);
  const decoder = new TextDecoder();
  while (true) {
    const wasOver = isOver;
    const length = await file.read(buffer);
    if (length !== null) yield decoder.decode(buffer.subarray(0, length), { stream: true });
    else if (wasOver) return;
    else await sleep(POLL_MS);
  }
}
