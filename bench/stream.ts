/** The stream's rate, beside that of the bare client draining the same topic. */
import { Consumer } from "@platformatic/kafka";
import { produce } from "../lib/cli/produce.ts";
import { connectionOptions } from "../lib/ingest/kafka/connection.ts";
import { startService } from "../lib/services/temporary.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { stream } from "../lib/pipeline/stream.ts";
import { type Measure, timed } from "./measure.ts";

const TOPIC = "bench";

export async function benchStream(folder: string, events: number): Promise<Measure[]> {
  await using kafka = await startService("kafka");
  const brokers = [kafka.env.TILLHOUSE_KAFKA_BROKERS];
  let sent = 0;
  for (let seed = 1; sent < events; seed++) {
    sent += await produce({ topic: TOPIC, brokers, seed, scale: 900, end: new Date("2026-06-01") });
  }

  const bare = await timed(`the bare client drains ${sent.toLocaleString("en-US")} events`, async () => {
    const consumer = new Consumer({
      ...connectionOptions(brokers),
      retries: 10,
      retryDelay: 100,
      groupId: "bare",
    });
    let seen = 0;
    const messages = await consumer.consume({
      topics: [TOPIC],
      mode: "earliest",
      autocommit: false,
      maxWaitTime: 200,
    });
    for await (const _ of messages) {
      if (++seen === sent) break;
    }
    await consumer.close(true);
  });
  const ours = await timed("the stream loads them into bronze", async () => {
    const options = {
      once: true,
      topics: [TOPIC],
      brokers,
      signal: AbortSignal.timeout(3_600_000),
      say: () => {},
    };
    const { messages } = await stream(await openSession({ workspace: folder }), options);
    if (messages !== sent) throw new Error(`Expected ${sent} messages, found ${messages}.`);
  });
  return [bare, { ...ours, against: bare, atMost: 2 }];
}
