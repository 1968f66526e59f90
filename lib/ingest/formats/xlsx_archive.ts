/** Checks a workbook's zip archive, which the workbook library would unpack blindly. */
import { Buffer } from "node:buffer";
import { promisify } from "node:util";
import { crc32, inflateRawSync } from "node:zlib";
import { messageOf } from "../../workspace/errors.ts";
import { storageOf } from "../../workspace/storage.ts";
import { damaged, LIMITS, Refusal } from "../refusal.ts";
import { notRead, UNPACK } from "./signatures.ts";

interface Entry {
  fileName: string;
  compressionMethod: number;
  compressedSize: number;
  uncompressedSize: number;
  crc32: number;
}

export interface CheckedWorkbook {
  bytes: Buffer;
  /** Some formula has no saved result, as when a program wrote the file and no spreadsheet opened it. */
  isUncalculated: boolean;
}

const UNCALCULATED = /<c (?![^<>]*t="str")[^<>]*>\s*<f[^<>]*(\/>|>[^<]*<\/f>)\s*(<v ?\/>|<v><\/v>)?\s*<\/c>/;

function tooLarge(verb: string, limit: number): Refusal {
  const megabytes = limit / 1e6;
  return new Refusal(
    `it ${verb} more than ${megabytes} MB, which is the limit for xlsx. ` +
      "Save the sheet as CSV; unpack a zip archive.",
  );
}

/** The file's bytes, once they are known to be a whole xlsx workbook within the limits. */
export async function checkedWorkbook(path: string): Promise<CheckedWorkbook> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of storageOf(path).stream(path)) {
    if ((size += chunk.length) > LIMITS.xlsxBytes) throw tooLarge("is", LIMITS.xlsxBytes);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const { default: yauzl } = await import("yauzl");
  let isUncalculated = false;
  try {
    const zip = await promisify(yauzl.fromBuffer)(bytes, {});
    const entries: Entry[] = [];
    await new Promise((resolve, reject) =>
      zip.on("entry", (entry: Entry) => entries.push(entry)).on("end", resolve).on("error", reject)
    );
    checkListing(entries);
    for (const entry of entries) {
      const { fileDataStart } = await promisify(zip.readLocalFileHeader).call(zip, entry, { minimal: true });
      const part = checkedPart(entry, bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize));
      isUncalculated ||= part.includes("</f>") && UNCALCULATED.test(part.toString("latin1"));
    }
  } catch (error) {
    throw error instanceof Refusal ? error : damaged("xlsx or zip", messageOf(error));
  }
  return { bytes, isUncalculated };
}

function checkListing(entries: readonly Entry[]): void {
  const has = (name: string): boolean => entries.some(({ fileName }) => fileName.toLowerCase() === name);
  if (has("xl/workbook.bin")) throw notRead("a binary workbook (.xlsb)", "Save it as xlsx or CSV.");
  if (has("content.xml")) throw notRead("an OpenDocument file (.ods)", "Save it as xlsx or CSV.");
  if (!has("xl/workbook.xml")) throw notRead("a zip archive", UNPACK);
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.xlsxUnpackedBytes) {
    throw tooLarge("unpacks to", LIMITS.xlsxUnpackedBytes);
  }
}

/** Unpacks no more than the size that the part declares. */
function checkedPart(entry: Entry, packed: Buffer): Buffer {
  const maxOutputLength = entry.uncompressedSize + 1;
  const part = entry.compressionMethod === 0 ? packed : inflateRawSync(packed, { maxOutputLength });
  if (crc32(part) !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  return part;
}
