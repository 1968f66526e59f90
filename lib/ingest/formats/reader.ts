import { Buffer } from "node:buffer";
import { storageOf } from "../../workspace/storage.ts";
import { Refusal } from "../refusal.ts";
import { readCsv } from "./csv.ts";
import { markedEncoding } from "./encoding.ts";
import type { Extract, Hints } from "./extract.ts";
import { gunzip } from "./gzip.ts";
import { readJson } from "./json.ts";
import { readJsonLines } from "./json_lines.ts";
import { readParquet } from "./parquet.ts";
import { binaryFormat, textFormat } from "./signatures.ts";
import { readXlsx } from "./xlsx.ts";

const HEAD_BYTES = 1 << 19;

const TEXT_READERS = { csv: readCsv, json: readJson, jsonl: readJsonLines };

/** Opens a landing file, whose content tells its format. Gives nothing for one with no header and no row. */
export async function readFile(path: string, hints: Hints): Promise<Extract | undefined> {
  const head = await headOf(path);
  if (binaryFormat(head) !== "gzip") return await readUnpacked(path, head, hints);
  const unpacked = await gunzip(path, hints.scratch);
  const extract = await readUnpacked(unpacked, await headOf(unpacked), hints);
  return extract && { ...extract, isLocal: true, how: { ...extract.how, packing: "gzip" } };
}

async function readUnpacked(path: string, head: Uint8Array, hints: Hints): Promise<Extract | undefined> {
  const format = binaryFormat(head);
  if (format === "gzip") throw new Refusal("it is gzipped twice. Unpack it once.");
  if (format === "parquet") return await readParquet(path, hints);
  if (format === "zip") return await readXlsx(path, hints);
  const text = new TextDecoder(markedEncoding(head)).decode(head);
  if (head.length < HEAD_BYTES && text.trim() === "") return undefined;
  return await TEXT_READERS[textFormat(text)](path, head, hints);
}

async function headOf(path: string): Promise<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  for await (const chunk of storageOf(path).stream(path)) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= HEAD_BYTES) break;
  }
  return head;
}
