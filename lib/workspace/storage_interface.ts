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
