/** The few Spark Connect messages that running SQL needs. Field numbers are those of Spark's `base.proto`. */
import protobuf from "protobufjs";

const MESSAGES = `
  syntax = "proto3";
  message User { string id = 1; }
  message Sql { string query = 1; }
  message Relation { Sql sql = 10; }
  message Plan { Relation root = 1; }
  message ExecutePlan { string session = 1; User user = 2; Plan plan = 3; }

  message Pair { string key = 1; string value = 2; }
  message Pairs { repeated Pair pairs = 1; }
  message Operation { Pairs set = 1; }
  message Config { string session = 1; User user = 2; Operation operation = 3; }
  message ReleaseSession { string session = 1; User user = 2; }

  message Batch { bytes data = 2; }
  message Stage { int32 tasks = 2; int32 completed = 3; }
  message Progress { repeated Stage stages = 1; int32 running = 2; }
  message Response { Batch batch = 2; Progress progress = 18; }`;

const { root } = protobuf.parse(MESSAGES);

export type Method = "ExecutePlan" | "Config" | "ReleaseSession";

export interface Response {
  /** Rows, as an Arrow stream. */
  batch: { data: Uint8Array } | null;
  progress: { stages: { tasks: number; completed: number }[]; running: number } | null;
}

export const encode = (method: Method, request: object): Uint8Array =>
  root.lookupType(method).encode(request).finish();

export const decode = (bytes: Uint8Array): Response =>
  root.lookupType("Response").decode(bytes) as unknown as Response;
