// deno-lint-ignore-file no-control-regex
/** Tells a file's format from how it starts. Its name is no guide: many an `.xls` export is text. */
import { Buffer } from "node:buffer";
import { Refusal } from "../refusal.ts";

export const UNPACK = "Unpack it, and put its files in the landing folder.";
export const EXPORT = "Export the data as CSV, JSON, Parquet or xlsx.";

const NOT_READ: [signature: RegExp, what: string, fix: string][] = [
  [
    /^\xd0\xcf\x11\xe0/,
    "an old Excel workbook (.xls) or one with a password",
    "Save it as xlsx without a password, or as CSV.",
  ],
  [/^[^]{257}ustar(\x0000| {2}\0)/, "a tar archive", UNPACK],
  [/^7z\xbc\xaf/, "a 7z archive", UNPACK],
  [/^Rar!\x1a/, "a RAR archive", UNPACK],
  [/^BZh\d1AY&SY/, "packed with bzip2", UNPACK],
  [/^\xfd7zXZ/, "packed with xz", UNPACK],
  [/^\x28\xb5\x2f\xfd/, "packed with zstd", UNPACK],
  [/^%PDF-/, "a PDF document", EXPORT],
  [/^SQLite format 3\0/, "an SQLite database", EXPORT],
  [/^Obj\x01/, "an Avro file", EXPORT],
  [/^ARROW1\0/, "an Arrow file", EXPORT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture", EXPORT],
];

export const notRead = (what: string, fix: string): Refusal =>
  new Refusal(`it is ${what}, which is not read. ${fix}`);

/** Gives nothing for what may be text, and refuses the binary formats that are not read. */
export function binaryFormat(head: Uint8Array): "gzip" | "parquet" | "zip" | undefined {
  const start = Buffer.from(head.subarray(0, 300)).toString("latin1");
  if (start.startsWith("\x1f\x8b")) return "gzip";
  if (/^PAR[1E]([\x00-\x08\x0e-\x1f]|$)/.test(start)) return "parquet";
  if (/^PK(\x03\x04|\x05\x06)/.test(start)) return "zip";
  const known = NOT_READ.find(([signature]) => signature.test(start));
  if (known) throw notRead(known[1], known[2]);
  return undefined;
}

export function textFormat(head: string): "csv" | "json" | "jsonl" {
  const start = head.slice(0, 4096);
  const controls = start.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > Math.max(2, start.length / 50)) throw notRead("binary data of an unknown kind", EXPORT);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start)) throw notRead("XML or a web page", EXPORT);
  // A CSV header may start with a bracket too, as in [Order ID].
  if (/^\s*\[\s*([{\]]|$)/.test(head)) return "json";
  const lines = head.trim().split(/[\r\n]\s*/, 20);
  const objects = lines.map((line) => objectIn(line) !== undefined);
  if (lines.length > 1 && (objects[0] || objects.filter(Boolean).length >= lines.length / 2)) return "jsonl";
  return /^\s*(\{\s*["'}]|\{\s*$|\[\s*\[)/.test(head) ? "json" : "csv";
}

/** The object that `text` spells in JSON, if it spells one. */
export function objectIn(text: string): object | undefined {
  try {
    return text.trimStart().startsWith("{") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
