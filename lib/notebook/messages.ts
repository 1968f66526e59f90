/** The Jupyter wire format: https://jupyter-client.readthedocs.io/en/latest/messaging.html */
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";

const DELIMITER = Buffer.from("<IDS|MSG>");

/** A message from the kernel, with the id of the request that it belongs to. */
export interface Message {
  type: string;
  parentId: string | undefined;
  content: Record<string, unknown>;
}

/** Signs requests and verifies replies with the key that only this client and its kernel know. */
export class Session {
  readonly key: string = crypto.randomUUID();
  readonly #id = crypto.randomUUID();

  encode(id: string, type: string, content: object): Buffer[] {
    const header = {
      msg_id: id,
      msg_type: type,
      session: this.#id,
      username: "tillhouse",
      date: new Date().toISOString(),
      version: "5.3",
    };
    const parts = [header, {}, {}, content].map((part) => Buffer.from(JSON.stringify(part)));
    return [DELIMITER, Buffer.from(this.#sign(parts)), ...parts];
  }

  decode(frames: Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || signature?.toString() !== this.#sign(parts)) {
      throw new Error("a message had a wrong signature");
    }
    const [header, parent, , content] = parts.map((part) => JSON.parse(part.toString()));
    return { type: header.msg_type, parentId: parent.msg_id, content };
  }

  #sign(parts: Buffer[]): string {
    const hmac = createHmac("sha256", this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
