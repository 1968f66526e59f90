import { dirname, join } from "node:path";
import { unlessMissing } from "./files.ts";

/** A file as a listing shows it. */
export interface StoredFile {
  /** Relative to the listed folder, with forward slashes. */
  name: string;
  bytes: number;
  modifiedAt: number;
  /** Changes whenever the content may have. */
  stamp: string;
}

/** The few things that the lake and the landing folder need from where they are kept. */
export interface Storage {
  read(path: string): Promise<Uint8Array>;
  stream(path: string): AsyncIterable<Uint8Array>;
  /** Writes a new file, durably. */
  write(path: string, bytes: Uint8Array): Promise<void>;
  /** Makes a file that an engine wrote durable. */
  flush(path: string): Promise<void>;
  /** Makes a folder ready for an engine to write into. */
  prepare(folder: string): Promise<void>;
  /** Every file below `folder`, hidden ones aside; or `only` the one of that name. A missing folder is empty. */
  list(folder: string, only?: string): Promise<StoredFile[]>;
  stamp(path: string): Promise<string | undefined>;
  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): Promise<void>;
}

const CHUNK_BYTES = 1 << 20;

// The change time catches an overwrite that kept the size and restored the modification time.
const stampOf = (info: Deno.FileInfo): string =>
  `${info.size}:${info.mtime?.getTime()}:${info.ctime?.getTime()}`;

const disk: Storage = {
  read: (path) => Deno.readFile(path),
  async *stream(path) {
    using file = await Deno.open(path);
    const size = Math.min(CHUNK_BYTES, (await file.stat()).size + 1);
    while (true) {
      const chunk = new Uint8Array(size);
      const length = await file.read(chunk);
      if (length === null) return;
      yield chunk.subarray(0, length);
    }
  },
  async write(path, bytes) {
    await disk.prepare(dirname(path));
    await Deno.writeFile(path, bytes, { createNew: true });
    await disk.flush(path);
  },
  async flush(path) {
    using file = await Deno.open(path, { read: true, write: Deno.build.os === "windows" });
    await file.syncData();
  },
  prepare: (folder) => Deno.mkdir(folder, { recursive: true }),
  list: (folder, only) => Array.fromAsync(walk(folder, "", [], only)),
  async stamp(path) {
    const info = await unlessMissing(Deno.stat(path));
    return info?.isFile ? stampOf(info) : undefined;
  },
  remove: (path) => unlessMissing(Deno.remove(path, { recursive: true })),
};

async function* walk(
  folder: string,
  prefix: string,
  ancestors: string[],
  only?: string,
): AsyncGenerator<StoredFile> {
  const real = await unlessMissing(Deno.realPath(folder));
  if (real === undefined || ancestors.includes(real)) return; // missing, or a link that loops
  for await (const { name } of Deno.readDir(folder)) {
    const info = name.startsWith(".") || name !== (only ?? name)
      ? undefined
      : await unlessMissing(Deno.stat(join(folder, name)));
    if (info?.isDirectory) yield* walk(join(folder, name), `${prefix}${name}/`, [...ancestors, real]);
    if (info?.isFile) {
      yield {
        name: prefix + name,
        bytes: info.size,
        modifiedAt: info.mtime?.getTime() ?? 0,
        stamp: stampOf(info),
      };
    }
  }
}

const s3 = async (): Promise<Storage> => (await import("./s3_storage.ts")).s3;

/** The S3 library is loaded when it is first used. */
const bucket: Storage = {
  read: async (path) => (await s3()).read(path),
  async *stream(path) {
    yield* (await s3()).stream(path);
  },
  write: async (path, bytes) => (await s3()).write(path, bytes),
  flush: async (path) => (await s3()).flush(path),
  prepare: async (folder) => (await s3()).prepare(folder),
  list: async (folder, only) => (await s3()).list(folder, only),
  stamp: async (path) => (await s3()).stamp(path),
  remove: async (path) => (await s3()).remove(path),
};

export const isInBucket = (path: string): boolean => path.startsWith("s3://");

/** The storage that holds `path`. */
export function storageOf(path: string): Storage {
  return isInBucket(path) ? bucket : disk;
}
