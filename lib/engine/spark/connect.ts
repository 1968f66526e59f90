import { Buffer } from "node:buffer";
import * as grpc from "@grpc/grpc-js";
import { messageOf, TillhouseError, UsageError } from "../../workspace/errors.ts";
import { rowsOf } from "./arrow.ts";
import { decode, encode, type Method, type Response } from "./protocol.ts";

const SERVICE = "/spark.connect.SparkConnectService";

/**
 * Spark Connect has no call that lists the executors, but Iceberg's runtime has a function for it. The driver
 * answers a query over `values` itself, so this one does not queue behind the cluster's work.
 */
const EXECUTORS = `
  select
    reflect('org.apache.iceberg.spark.SparkUtil', 'executorLocations') as executors,
    reflect('java.lang.System', 'getProperty', 'spark.master') as master
  from values (1)`;

/** One session on a Spark Connect server. */
export class SparkSession {
  readonly #client: grpc.Client;
  readonly #metadata = new grpc.Metadata();
  readonly #identity = { session: crypto.randomUUID(), user: { id: "tillhouse" } };
  /** When the cluster was last seen to have an executor. */
  readonly #activity = { at: 0 };
  /** Without the token. */
  readonly address: string;

  /** `remote` is as Spark's own clients take it: `sc://HOST:PORT/;use_ssl=true;token=TOKEN`. */
  constructor(remote: string, private readonly seconds: number) {
    const [, host, port = "15002", rest = ""] =
      remote.match(/^sc:\/\/([\w.-]+|\[[\da-f:]+\])(?::(\d+))?(?:\/(.*))?$/i) ?? [];
    if (!host) throw new UsageError("SPARK_REMOTE must look like sc://HOST:15002.");
    const parameters = new URLSearchParams(rest.replaceAll(";", "&").replaceAll("+", "%2B"));
    const token = parameters.get("token");
    if (token) this.#metadata.set("authorization", `Bearer ${token}`);
    const isSecure = token || parameters.get("use_ssl") === "true";
    this.address = `${host}:${port}`;
    this.#client = new grpc.Client(
      this.address,
      isSecure ? grpc.credentials.createSsl() : grpc.credentials.createInsecure(),
      {
        "grpc.max_receive_message_length": -1,
        "grpc.keepalive_time_ms": Math.max(10_000, seconds * 500),
        "grpc.keepalive_timeout_ms": seconds * 500,
      },
    );
  }

  async configure(settings: Record<string, string>): Promise<void> {
    const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
    await this.#call("Config", { operation: { set: { pairs } } }, this.seconds);
  }

  /** Runs a statement, and gives its result as Arrow streams. */
  async execute(query: string): Promise<Uint8Array[]> {
    const call = this.#start(query);
    const batches: Uint8Array[] = [];
    const isStalled = stallWatch(this.seconds, this.#activity);
    try {
      for await (const { batch, progress } of call as AsyncIterable<Response>) {
        if (batch) batches.push(batch.data);
        if (progress && isStalled(progress)) await this.#requireExecutors();
      }
      return batches;
    } catch (error) {
      call.on("error", () => {}).cancel();
      throw this.#explain(error);
    }
  }

  async close(): Promise<void> {
    // The server drops an idle session by itself, so this need not succeed.
    await this.#call("ReleaseSession", {}, 2).catch(() => {});
    this.#client.close();
  }

  #start(query: string, options: grpc.CallOptions = {}): grpc.ClientReadableStream<Response> {
    const request = { ...this.#identity, plan: { root: { sql: { query } } } };
    const serialise = (): Buffer => Buffer.from(encode("ExecutePlan", request));
    const method = `${SERVICE}/ExecutePlan`;
    return this.#client.makeServerStreamRequest(method, serialise, decode, request, this.#metadata, options);
  }

  /** Tasks also wait while the executors work for somebody else, which is no fault. */
  async #requireExecutors(): Promise<void> {
    const call = this.#start(EXECUTORS, { deadline: Date.now() + this.seconds * 1000 });
    const responses = await Array.fromAsync(call as AsyncIterable<Response>).catch((error) => {
      throw new TillhouseError(
        `Spark at ${this.address} has run no task for ${this.seconds} s, and did not say whether it has ` +
          `executors. If it is only busy, raise timeout_seconds.\n${this.#explain(error).message}`,
      );
    });
    const [{ executors, master }] = responses.flatMap(({ batch }) => batch ? rowsOf(batch.data) : []);
    // In local mode the driver runs the tasks itself, and the list leaves it out.
    const isLocal = /^local(\[|$)/.test(String(master));
    if (executors === "[]" && !isLocal) {
      throw new TillhouseError(
        `Spark at ${this.address} has had no executor for ${this.seconds} s. ` +
          "Check its workers, and that other applications leave it some.",
      );
    }
    this.#activity.at = Date.now();
  }

  #call(method: Method, fields: object, seconds: number): Promise<void> {
    const request = Buffer.from(encode(method, { ...this.#identity, ...fields }));
    const same = (bytes: Buffer): Buffer => bytes;
    const deadline = Date.now() + seconds * 1000;
    return new Promise((resolve, reject) => {
      this.#client.makeUnaryRequest(
        `${SERVICE}/${method}`,
        same,
        same,
        request,
        this.#metadata,
        { deadline },
        (error) => {
          if (error) reject(this.#explain(error));
          else resolve();
        },
      );
    });
  }

  #explain(error: unknown): TillhouseError {
    if (error instanceof TillhouseError) return error;
    const { code, details = messageOf(error) } = error as Partial<grpc.ServiceError>;
    const isLost = code === grpc.status.UNAVAILABLE || code === grpc.status.DEADLINE_EXCEEDED ||
      code === grpc.status.CANCELLED ||
      details.includes("RST_STREAM");
    const cause = details.split(/\n\s*(?:at |== SQL)|;\n/)[0].slice(0, 1500);
    return new TillhouseError(
      isLost
        ? `Cannot reach Spark at ${this.address}: ${cause}\nCheck the cluster, and SPARK_REMOTE.`
        : `Spark failed: ${cause}`,
      { cause: error },
    );
  }
}

/**
 * A driver that has lost its workers waits for ever: tasks are due, but none runs and none ends. A statement that
 * waits behind another, of which `activity` tells, has not stalled.
 */
function stallWatch(
  seconds: number,
  activity: { at: number },
): (progress: NonNullable<Response["progress"]>) => boolean {
  let since = Date.now();
  let done = -1;
  return ({ stages, running }) => {
    const completed = stages.reduce((sum, stage) => sum + stage.completed, 0);
    if (running > 0) activity.at = Date.now();
    if (completed !== done || stages.every((stage) => stage.completed >= stage.tasks)) since = Date.now();
    done = completed;
    return Date.now() - Math.max(since, activity.at) > seconds * 1000;
  };
}
