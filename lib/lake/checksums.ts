/** Parquet pages have no checksum, so a changed byte may still decode. The lake keeps one for each file. */
import { crc32 } from "node:zlib";
import { taskCall, TillhouseError } from "../workspace/errors.ts";
import { isInBucket, storageOf } from "../workspace/storage.ts";
import type { DataFile } from "./table.ts";

export const ALTERED = "has changed since it was written";

export const damageAdvice = (): string =>
  `A file of the lake is missing or damaged. To repair it: ${taskCall("verify --repair")}`;

async function checksumOf(path: string): Promise<number> {
  let sum = 0;
  for await (const chunk of storageOf(path).stream(path)) sum = crc32(chunk, sum);
  return sum;
}

/** Makes a new file durable, and notes its checksum. One in a bucket gets none, which would take a download. */
export async function flushAndChecksum(file: DataFile): Promise<DataFile> {
  await storageOf(file.path).flush(file.path);
  return isInBucket(file.path) ? file : { ...file, crc32: await checksumOf(file.path) };
}

/** The first of the files whose bytes are not those that were committed. */
export async function firstAltered(files: readonly DataFile[]): Promise<DataFile | undefined> {
  for (const file of files) {
    if (file.crc32 !== undefined && file.crc32 !== await checksumOf(file.path)) return file;
  }
  return undefined;
}

/** For files whose rows were copied, since the copy's checksum would vouch for their damage. */
export async function refuseAltered(files: readonly DataFile[]): Promise<void> {
  const altered = await firstAltered(files);
  if (altered) throw new TillhouseError(`${altered.path} ${ALTERED}.\n${damageAdvice()}`);
}
