import { setTimeout as sleep } from "node:timers/promises";
import { LOOPBACK, type Ports } from "./kernel_process.ts";
import type { Message, Session } from "./messages.ts";
import { ZmtpSocket } from "./zmtp.ts";

const RETRY_MS = 10;

/** The shell and iopub connections to one kernel, with each message routed by its parent's id. */
export class Channels {
  readonly #session: Session;
  readonly #sockets: ZmtpSocket[] = [];
  readonly #listeners = new Map<string | undefined, (message: Message) => void>();
  readonly #broken = Promise.withResolvers<unknown>();
  #closed = false;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Gives the cause once a connection has ended or carried something unreadable. */
  get broken(): Promise<unknown> {
    return this.#broken.promise;
  }

  /** Connects, and waits until iopub delivers: a publisher drops what it sends before we are subscribed. */
  async open(ports: Ports): Promise<void> {
    await this.#connect(ports.shell_port, "DEALER");
    await this.#connect(ports.iopub_port, "SUB");
    let subscribed = false;
    while (!subscribed && !this.#closed) {
      await this.request("kernel_info_request", {}, ({ type }) => subscribed ||= type === "status");
      if (!subscribed) await sleep(RETRY_MS);
    }
  }

  /** Sends a request and gives its reply. `listen` gets what it publishes, even after the reply. */
  async request(type: string, content: object, listen: (message: Message) => void): Promise<Message> {
    const id = crypto.randomUUID();
    const reply = Promise.withResolvers<Message>();
    const replyType = type.replace(/_request$/, "_reply");
    this.#listeners.set(id, (message) => (message.type === replyType ? reply.resolve : listen)(message));
    const [shell] = this.#sockets;
    await shell.send(this.#session.encode(id, type, content));
    return await reply.promise;
  }

  close(): void {
    this.#closed = true;
    for (const socket of this.#sockets) socket.close();
  }

  async #connect(port: number, type: "DEALER" | "SUB"): Promise<void> {
    const socket = new ZmtpSocket(await this.#dial(port));
    this.#sockets.push(socket);
    if (this.#closed) socket.close();
    await socket.handshake(type);
    this.#route(socket).catch(this.#broken.resolve);
  }

  async #dial(port: number): Promise<Deno.TcpConn> {
    while (true) {
      try {
        return await Deno.connect({ hostname: LOOPBACK, port });
      } catch (error) {
        if (this.#closed || !(error instanceof Deno.errors.ConnectionRefused)) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  async #route(socket: ZmtpSocket): Promise<void> {
    while (true) {
      const message = this.#session.decode(await socket.receive());
      this.#listeners.get(message.parentId)?.(message);
    }
  }
}
