/**
 * As much of ZMTP 3.0 (https://rfc.zeromq.org/spec/23/) as a Jupyter client needs: one TCP peer and the
 * NULL mechanism. The `zeromq` package loads under Deno but never receives the kernel's replies.
 */
import { Buffer } from "node:buffer";

const MORE = 0x01;
const LONG = 0x02;
const COMMAND = 0x04;
const GREETING_BYTES = 64;
const JSON_START = "{".charCodeAt(0);
const SUBSCRIBE_TO_ALL = Uint8Array.of(1);

/** One connection that carries multi-frame messages. */
export class ZmtpSocket {
  readonly #conn: Deno.TcpConn;
  readonly #cutIn: Buffer[][] = [];
  #unread: Buffer = Buffer.alloc(0);

  constructor(conn: Deno.TcpConn) {
    conn.setNoDelay(true);
    this.#conn = conn;
  }

  /** Exchanges greetings and READY commands. A `SUB` socket also subscribes to every topic. */
  async handshake(type: "DEALER" | "SUB"): Promise<void> {
    await this.#write(greeting());
    const theirs = await this.#read(GREETING_BYTES);
    if (theirs[0] !== 0xff || theirs[9] !== 0x7f || theirs[10] < 3) {
      throw new Error("the peer does not speak ZMTP 3");
    }
    await this.#write(frame(COMMAND, ready(type)));
    await this.#readFrame();
    if (type === "SUB") await this.send([SUBSCRIBE_TO_ALL]);
  }

  /** Sends one message. Wait for it before sending the next, or their bytes may mix. */
  send(frames: Uint8Array[]): Promise<void> {
    return this.#write(Buffer.concat(frames.map((body, i) => frame(i < frames.length - 1 ? MORE : 0, body))));
  }

  /** Waits for the next whole message; throws once the connection has ended. */
  async receive(): Promise<Buffer[]> {
    return this.#cutIn.shift() ?? await this.#readMessage();
  }

  close(): void {
    this.#conn[Symbol.dispose]();
  }

  async #readMessage(): Promise<Buffer[]> {
    const frames: Buffer[] = [];
    while (true) {
      const { flags, body } = await this.#readFrame();
      if (flags & COMMAND) continue;
      frames.push(body);
      if (!(flags & MORE)) return frames;
    }
  }

  async #readFrame(): Promise<{ flags: number; body: Buffer }> {
    const head = await this.#read(2);
    const flags = head[0];
    const size = flags & LONG ? Buffer.concat([head, await this.#read(7)]).readBigUInt64BE(1) : head[1];
    return { flags, body: await this.#readBody(Number(size)) };
  }

  /**
   * When an output is larger than the socket's buffer, Deno's kernel can write a status message into the
   * middle of it. That message starts with a MORE byte, which JSON never holds, so it can be lifted out.
   */
  async #readBody(size: number): Promise<Buffer> {
    let body = await this.#read(size);
    if (body[0] !== JSON_START) return body;
    for (let cut = body.indexOf(MORE); cut >= 0; cut = body.indexOf(MORE, cut)) {
      this.#unread = Buffer.concat([body.subarray(cut), this.#unread]);
      this.#cutIn.push(await this.#readMessage());
      body = Buffer.concat([body.subarray(0, cut), await this.#read(size - cut)]);
    }
    return body;
  }

  async #read(size: number): Promise<Buffer> {
    const bytes = Buffer.alloc(size);
    let filled = this.#unread.copy(bytes);
    this.#unread = this.#unread.subarray(filled);
    while (filled < size) {
      const count = await this.#conn.read(bytes.subarray(filled));
      if (count === null) throw new Error("the connection was closed");
      filled += count;
    }
    return bytes;
  }

  async #write(bytes: Uint8Array): Promise<void> {
    for (let sent = 0; sent < bytes.length;) sent += await this.#conn.write(bytes.subarray(sent));
  }
}

function greeting(): Buffer {
  const bytes = Buffer.alloc(GREETING_BYTES);
  bytes.set([0xff, 0, 0, 0, 0, 0, 0, 0, 0, 0x7f, 3, 0]);
  bytes.write("NULL", 12);
  return bytes;
}

function ready(type: string): Buffer {
  return Buffer.from(`\x05READY\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`);
}

function frame(flags: number, body: Uint8Array): Buffer {
  if (body.length <= 0xff) return Buffer.concat([Uint8Array.of(flags, body.length), body]);
  const head = Buffer.alloc(9);
  head[0] = flags | LONG;
  head.writeBigUInt64BE(BigInt(body.length), 1);
  return Buffer.concat([head, body]);
}
