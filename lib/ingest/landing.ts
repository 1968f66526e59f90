import { createHash } from "node:crypto";
import { storageOf, type StoredFile } from "../workspace/storage.ts";

/** Office lock files, editors' backups, unfinished downloads and the marks that tools leave. */
const TEMPORARY =
  /(^|\/)(~|_(temporary|success$|_macosx))|(~|\.(tmp|temp|part|partial|filepart|crdownload|download|swp|crc|lock|_copying_))($|\/)|(^|\/)(thumbs\.db|desktop\.ini)$/i;

/** Compares paths folder by folder, and numbers by value, the same way in every locale. */
export function naturalOrder(left: string, right: string): number {
  const key = (path: string): string =>
    path.toLowerCase().replaceAll(/\.(?=[a-z])/g, "\x01").replaceAll("/", "\0")
      .replaceAll(/\d+/g, (digits) => digits.padStart(30, "0"));
  const compare = (a: string, b: string): number => a < b ? -1 : a > b ? 1 : 0;
  return compare(key(left), key(right)) || compare(left, right);
}

/** The landing files in natural order, without hidden and temporary ones. */
export async function listLanding(folder: string): Promise<StoredFile[]> {
  const files = await storageOf(folder).list(folder);
  return files.filter(({ name }) => !TEMPORARY.test(name)).sort((left, right) =>
    naturalOrder(left.name, right.name)
  );
}

/** Waits until the youngest of the files has had time to change again, if it is still being written. */
export async function letSettle(files: readonly StoredFile[], seconds: number): Promise<void> {
  const youngest = files.reduce((latest, file) => Math.max(latest, file.modifiedAt), 0);
  const wait = Math.min(seconds * 1000, youngest + seconds * 1000 - Date.now());
  if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
}

export async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of storageOf(path).stream(path)) hash.update(chunk);
  return hash.digest("hex");
}
