// deno-lint-ignore-file no-control-regex
import { Buffer, isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { fieldNames } from "../../engine/engine.ts";
import { names, raw, type Sql, sql } from "../../engine/sql.ts";
import type { Extract } from "../formats/extract.ts";
import { LIMITS } from "../refusal.ts";
import { columnFields, type Field, type KnownFields, seenFields } from "./message_fields.ts";
import type { Message } from "./reader.ts";

const LF = Uint8Array.of(10);
const KAFKA_HEADERS = ["kafka_topic", "kafka_topic_id", "kafka_partition", "kafka_offset", "kafka_message"];

/** Messages on their way to bronze, as lines of text. */
export class MessageBatch {
  /** What the ledger is to say of it. */
  readonly notices: string[] = [];
  rows = 0;
  bytes = 0;
  readonly #pieces: Uint8Array[] = [];
  /** Each stretch of consecutive offsets, by its first row. */
  readonly #runs: (Omit<Message, "value"> & { row: number })[] = [];

  add({ value, ...place }: Message): void {
    const last = this.#runs.at(-1);
    this.rows++;
    const follows = last?.topicId === place.topicId && last.partition === place.partition &&
      place.offset - last.offset === this.rows - last.row;
    if (!follows) this.#runs.push({ ...place, row: this.rows });
    const line = asLine(value ?? new Uint8Array());
    this.#pieces.push(line, LF);
    this.bytes += line.length + 1;
  }

  /** Names it by where it starts. */
  get name(): string {
    const [first] = this.#runs;
    return first ? `${first.topic}/${first.partition}@${first.offset}` : "no messages";
  }

  /** Its rows: the values of each message's JSON, then its place in Kafka, and the whole message. */
  async toExtract(known: KnownFields, duckdb: DuckDb): Promise<Extract & { sha256: string; seen: Field[] }> {
    const path = join(duckdb.scratch, "batch.jsonl");
    const bytes = Buffer.concat(this.#pieces);
    const runs = JSON.stringify(this.#runs);
    await Deno.writeFile(path, bytes);
    const seen = await seenFields(duckdb, path, known);
    const fields = columnFields({ ...known, seen });
    return {
      seen,
      headers: [...fields.map((keys) => keys.join(".").trim()), ...KAFKA_HEADERS],
      nativeNumbers: [],
      how: { format: "Kafka" },
      rows: this.rows,
      isLocal: true,
      sha256: createHash("sha256").update(runs).update(bytes).digest("hex"),
      async query(engine) {
        const messages = raw(
          await engine.scanFile({ format: "jsonl", path, fields }),
        );
        return withOffsets(messages, fields.length, runs);
      },
    };
  }
}

const RUN_STRUCTURE = JSON.stringify([{
  topic: "varchar",
  topicId: "varchar",
  partition: "int",
  offset: "bigint",
  row: "bigint",
}]);

/** Gives each message its place in Kafka, from the JSON list of `runs`. */
function withOffsets(messages: Sql, keyCount: number, runs: string): Sql {
  const keys = names(fieldNames(keyCount));
  const [topic, topicId, partition, offset, message] = names(fieldNames(KAFKA_HEADERS.length, keyCount));
  return sql`
    select
      _row as _line,
      case when not _is_object then 'invalid_json' end as _problem,
      null as _extra,
      ${keys},
      runs.topic as ${topic},
      runs.topicId as ${topicId},
      runs.partition as ${partition},
      runs.offset + _row - runs.row as ${offset},
      _text as ${message}
    from ${messages} as messages
    asof join (select unnest(from_json(${runs}, ${RUN_STRUCTURE}), recursive := true)) as runs
      on _row >= runs.row`;
}

function hasControl(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] < 32) return true;
  return false;
}

/** A message as one line. JSON spread over lines is joined up; bytes that are no line of text are given in base64. */
function asLine(value: Uint8Array): Uint8Array {
  const isText = value.length > 0 && value.length <= LIMITS.recordBytes && isUtf8(value);
  if (isText && !hasControl(value)) return value;
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.length);
  if (isText && isJson(bytes.toString())) {
    return Buffer.from(bytes.toString().replaceAll(/[\x00-\x1f]/g, " "));
  }
  const kept = bytes.subarray(0, 2 * LIMITS.recordBytes);
  const label = kept.length < bytes.length ? `base64 (the start of ${bytes.length} bytes)` : "base64";
  return Buffer.from(`${label}:${kept.toString("base64")}`);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
