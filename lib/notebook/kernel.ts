import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { exists } from "../workspace/files.ts";
import { Channels } from "./channels.ts";
import {
  freePorts,
  type KernelOptions,
  type KernelProcess,
  type Ports,
  spawnKernel,
} from "./kernel_process.ts";
import { type Message, Session } from "./messages.ts";

const START_ATTEMPTS = 3;
const START_TIMEOUT_MS = 120_000;
const EXIT_GRACE_MS = 250;

/**
 * The kernel queues a cell's output, reports `idle` without waiting for that queue, and stamps each
 * message with whichever request is current when it leaves. So after each cell we put a marker in the
 * same queue: all that arrives before the marker is that cell's.
 */
const MARKER = "tillhouse_drained";
const SEND_MARKER = `await Deno.jupyter.broadcast("${MARKER}", {})`;

/** The kernel died, or was stopped because it took too long. */
export class KernelError extends TillhouseError {
  constructor(override name: "KernelDied" | "Timeout", message: string, readonly log: string) {
    super(message);
  }
}

/** A running Deno kernel, which executes one cell at a time. */
export class Kernel {
  readonly #process: KernelProcess;
  readonly #channels: Channels;

  private constructor(process: KernelProcess, channels: Channels) {
    this.#process = process;
    this.#channels = channels;
  }

  /** One attempt to start a kernel on the given ports. */
  static async start(options: KernelOptions, ports: Ports): Promise<Kernel> {
    const session = new Session();
    const kernel = new Kernel(spawnKernel(options, ports, session.key), new Channels(session));
    await kernel.#guard(kernel.#channels.open(ports), START_TIMEOUT_MS);
    return kernel;
  }

  /** Runs `code` and gives the kernel's reply, once `listen` has had all of its output. */
  execute(code: string, listen: (message: Message) => void, timeoutMs: number): Promise<Message> {
    return this.#guard(this.#executeAndDrain(code, listen), timeoutMs);
  }

  /** Ends the kernel at once, even in the middle of a cell. Safe to repeat. */
  async close(): Promise<void> {
    await this.#stop();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #executeAndDrain(code: string, listen: (message: Message) => void): Promise<Message> {
    const idle = Promise.withResolvers<void>();
    const drained = Promise.withResolvers<void>();
    const route = (message: Message): void => {
      if (message.type === MARKER) drained.resolve();
      else if (message.content.execution_state === "idle") idle.resolve();
      else listen(message);
    };
    const request = (code: string, silent: boolean): Promise<Message> => {
      const content = { code, silent, store_history: !silent, user_expressions: {}, allow_stdin: false };
      return this.#channels.request("execute_request", content, route);
    };
    const reply = await request(code, false);
    await idle.promise;
    await request(SEND_MARKER, true);
    await drained.promise;
    return reply;
  }

  /** Waits for `work`, unless the kernel dies or the time runs out; either leaves the kernel closed. */
  async #guard<T>(work: Promise<T>, timeoutMs: number): Promise<T> {
    const lost = Promise.race([this.#process.ended, this.#channels.broken]).then((cause) => {
      throw cause;
    });
    let message = `The kernel did not answer within ${timeoutMs / 1000} s and was stopped.`;
    let name: KernelError["name"] = "Timeout";
    try {
      const result = await within(timeoutMs, Promise.race([lost, work]));
      if (result !== TOO_LATE) return result;
    } catch (cause) {
      // A dying kernel drops its connections first, but its exit status says more.
      const end = await within(EXIT_GRACE_MS, this.#process.ended);
      name = "KernelDied";
      message = end === TOO_LATE ? `The kernel was lost: ${messageOf(cause)}.` : `The kernel died (${end}).`;
    }
    throw new KernelError(name, message, await this.#stop());
  }

  #stop(): Promise<string> {
    this.#channels.close();
    return this.#process.stop();
  }
}

/**
 * Starts a kernel and waits until it answers. Starting is apart from running, so that the next kernel can
 * start while one works. It tries again on other ports, as another program may take one first.
 */
export async function startKernel(
  options: KernelOptions,
  pickPorts: () => Ports = freePorts,
): Promise<Kernel> {
  if (!await exists(options.cwd)) {
    throw new TillhouseError(`The Deno kernel cannot start in ${options.cwd}: there is no such folder.`);
  }
  for (let attempt = 1;; attempt++) {
    try {
      return await Kernel.start(options, pickPorts());
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      if (error.name === "KernelDied" && attempt < START_ATTEMPTS) continue;
      throw new TillhouseError(`The Deno kernel could not start. ${error.message}\n${error.log}`.trim());
    }
  }
}

const TOO_LATE = Symbol("too late");

function within<T>(ms: number, work: Promise<T>): Promise<T | typeof TOO_LATE> {
  const late = Promise.withResolvers<typeof TOO_LATE>();
  const timer = setTimeout(late.resolve, Math.min(ms, 2 ** 31 - 1), TOO_LATE);
  return Promise.race([work, late.promise]).finally(() => clearTimeout(timer));
}
