/** Sends the demo shop's visits to Kafka. */
import { setTimeout as sleep } from "node:timers/promises";
import { Producer, stringSerializers } from "@platformatic/kafka";
import { connectionOptions, kafkaFailure } from "../ingest/kafka/connection.ts";
import { type DemoOptions, writeDemo } from "../sources/demo/mod.ts";
import { eventsDemo } from "../sources/events/demo.ts";

export interface ProduceOptions extends Omit<DemoOptions, "landing" | "hour"> {
  topic: string;
  brokers?: string[];
  /** Events per second; as fast as it goes unless given. */
  rate?: number;
  signal?: AbortSignal;
}

/** Gives the number of events sent. A visit's events share a key, and so a partition. */
export async function produce({ topic, brokers, rate, signal, ...demo }: ProduceOptions): Promise<number> {
  const connection = connectionOptions(brokers);
  const landing = await Deno.makeTempDir({ prefix: "tillhouse-visits-" });
  const producer = new Producer({
    ...connection,
    retries: 10,
    retryDelay: 300,
    idempotent: true,
    autocreateTopics: true,
    serializers: stringSerializers,
  });
  try {
    await writeDemo({ ...demo, landing, hour: 0 }, [eventsDemo]);
    const lines = (await Deno.readTextFile(`${landing}/events/history.jsonl`)).trimEnd().split("\n");
    const start = Date.now();
    const batchSize = Math.min(2000, Math.ceil((rate ?? Infinity) / 10));
    let sent = 0;
    while (sent < lines.length && !signal?.aborted) {
      if (rate) await sleep(Math.max(0, start + sent / rate * 1000 - Date.now()));
      const messages = lines.slice(sent, sent + batchSize).map((value) => ({
        topic,
        value,
        key: value.match(/"session_id":"(\w+)"/)![1],
      }));
      await producer.send({ messages }).catch((error) => Promise.reject(kafkaFailure(connection, error)));
      sent += messages.length;
    }
    return sent;
  } finally {
    await producer.close();
    await Deno.remove(landing, { recursive: true });
  }
}
