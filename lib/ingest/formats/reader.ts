import { Buffer } from "node:buffer";
import { storageOf } from "../../workspace/storage.ts";
import { readCsv } from "./csv.ts";
import type { Extract, Hints } from "./extract.ts";

const HEAD_BYTES = 1 << 19;

/** Opens a landing file. Gives nothing for one that holds no more than white space. */
export async function readFile(path: string, hints: Hints): Promise<Extract | undefined> {
  const head = await headOf(path);
  if (head.length < HEAD_BYTES && new TextDecoder().decode(head).trim() === "") return undefined;
  return await readCsv(path, head, hints);
}

async function headOf(path: string): Promise<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  for await (const chunk of storageOf(path).stream(path)) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= HEAD_BYTES) break;
  }
  return head;
}
