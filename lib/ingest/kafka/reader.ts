/** Reads every partition of some topics from given offsets. It joins no consumer group: the lake keeps the offsets. */
import { type BaseOptions, Consumer, type RecordsBatch } from "@platformatic/kafka";

/** By topic: its id, which a recreated topic does not share, and each partition's next offset. */
export type Offsets = Record<string, { id: string; next: Record<string, number> }>;

export interface Message {
  topic: string;
  topicId: string;
  partition: number;
  offset: number;
  value: Uint8Array | null;
}

interface TopicPartition {
  topic: string;
  partition: number;
  leader: number;
  /** The offset after its last committed message, when it was surveyed. */
  end: number;
}

// Kafka's protocol fixes these timestamps, isolation levels and attributes of a batch.
const EARLIEST = -2n;
const LATEST = -1n;
const READ_UNCOMMITTED = 0;
const READ_COMMITTED = 1;
const IS_TRANSACTIONAL = 0x10;
const IS_CONTROL = 0x20;

const FETCH_BYTES = 4 << 20;

export class TopicReader implements AsyncDisposable {
  #consumer?: Consumer;
  #partitions: TopicPartition[] = [];

  /** `offsets` moves on as messages are read. */
  constructor(
    private readonly options: BaseOptions,
    private readonly topics: string[],
    readonly offsets: Offsets,
  ) {}

  /** Learns the partitions, their leaders and their ends, and tells `report` of any break in the offsets. */
  async survey(report: (notice: string) => void): Promise<void> {
    const { topics } = this;
    const consumer = this.#consumer ??= new Consumer({ ...this.options, groupId: "tillhouse" });
    const metadata = await consumer.metadata({ topics, forceUpdate: true });
    const firsts = await consumer.listOffsets({ topics, timestamp: EARLIEST });
    const ends = await consumer.listOffsets({ topics, timestamp: LATEST, isolationLevel: READ_COMMITTED });
    this.#partitions = topics.flatMap((topic) => {
      const { id, partitions } = metadata.topics.get(topic)!;
      const known = Object.hasOwn(this.offsets, topic) ? this.offsets[topic] : undefined;
      if (known && known.id !== id) {
        const reached = JSON.stringify(known.next);
        report(
          `The topic ${topic} was recreated, and is read from its start. ` +
            `What the old one held beyond the offsets ${reached} is lost.`,
        );
      }
      const { next } = this.offsets[topic] = known?.id === id ? known : { id, next: {} };
      return partitions.map(({ leader }, partition) => {
        const first = Number(firsts.get(topic)![partition]);
        const end = Number(ends.get(topic)![partition]);
        const from = next[partition] ?? (known ? 0 : first);
        if (from < first) {
          const lost = `${from} to ${first - 1}`;
          report(`Offsets ${lost} of ${topic}, partition ${partition}, were deleted before they were read.`);
        }
        next[partition] = Math.max(from, first);
        return { topic, partition, leader, end };
      });
    });
    // The stable end lags while a transaction is open, so only the true end shows a log that was cut back.
    const tops = await consumer.listOffsets({ topics, timestamp: LATEST, isolationLevel: READ_UNCOMMITTED });
    for (const { topic, partition } of this.#partitions) {
      const { next } = this.offsets[topic];
      const top = Number(tops.get(topic)![partition]);
      if (next[partition] <= top) continue;
      report(
        `${topic}, partition ${partition}, now ends at ${top}, before the offset ${next[partition]}. ` +
          "It is read again from its start.",
      );
      next[partition] = Number(firsts.get(topic)![partition]);
    }
  }

  /** Whether everything that the last survey saw has been read. */
  get isDrained(): boolean {
    return this.#partitions.every(({ topic, partition, end }) => this.offsets[topic].next[partition] >= end);
  }

  /** One fetch from each leader. Each message goes to `take` as its offset moves on, so a failure loses none. */
  async poll(take: (message: Message) => void): Promise<void> {
    for (const [node, led] of Map.groupBy(this.#partitions, ({ leader }) => leader)) {
      const topics = [...Map.groupBy(led, ({ topic }) => topic)].map(([topic, partitions]) => ({
        topicId: this.offsets[topic].id,
        partitions: partitions.map(({ partition }) => ({
          partition,
          fetchOffset: BigInt(this.offsets[topic].next[partition]),
          currentLeaderEpoch: -1,
          lastFetchedEpoch: -1,
          partitionMaxBytes: FETCH_BYTES / 4,
        })),
      }));
      const fetch = {
        node,
        topics,
        minBytes: 1,
        maxBytes: FETCH_BYTES,
        maxWaitTime: 200,
        isolationLevel: READ_COMMITTED,
      };
      for (const { topicId, partitions } of (await this.#consumer!.fetch(fetch)).responses) {
        const topic = this.topics.find((one) => this.offsets[one].id === topicId)!;
        const { next } = this.offsets[topic];
        for (const { partitionIndex: partition, records, abortedTransactions } of partitions) {
          const isKept = committedOnly(abortedTransactions ?? []);
          for (const batch of records ?? []) {
            for (const { offsetDelta, value } of isKept(batch) ? batch.records : []) {
              const offset = Number(batch.firstOffset) + offsetDelta;
              if (offset >= next[partition]) take({ topic, topicId, partition, offset, value });
            }
            next[partition] = Math.max(
              next[partition],
              Number(batch.firstOffset) + batch.lastOffsetDelta + 1,
            );
          }
        }
      }
    }
  }

  /** Drops the connections; the next survey makes new ones. */
  async [Symbol.asyncDispose](): Promise<void> {
    const consumer = this.#consumer;
    this.#consumer = undefined;
    await Promise.resolve(consumer?.close(true)).catch(() => {});
  }
}

/** Tells, batch by batch in order, which hold messages: not a transaction's marker, nor part of an aborted one. */
function committedOnly(
  aborted: { producerId: bigint; firstOffset: bigint }[],
): (batch: RecordsBatch) => boolean {
  let open = aborted;
  return ({ attributes, producerId, firstOffset }) => {
    const isAborted = (one: typeof aborted[number]): boolean =>
      one.producerId === producerId && one.firstOffset <= firstOffset;
    if (attributes & IS_CONTROL) open = open.filter((one) => !isAborted(one));
    return !(attributes & IS_CONTROL) && !(attributes & IS_TRANSACTIONAL && open.some(isAborted));
  };
}
