import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import type { CsvFile } from "../../engine/duckdb/plain_files.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Sql } from "../../engine/sql.ts";
import type { KnownLayouts, LineRole } from "../dataset.ts";
import type { FileProfile } from "../deliveries.ts";
import { headerKey } from "../headers.ts";
import type { ReadingOptions } from "../options.ts";

export type LineRoleOf = (header: string) => LineRole | undefined;

/** What a reader is told about the file that it is to read. */
export interface Hints {
  /** The keys of the headers that the file may be expected to have. */
  knownHeaders: ReadonlySet<string>;
  headerless: readonly (readonly string[])[];
  /** Given where a record of JSON may hold lines, which are then the rows. */
  lineRoleOf?: LineRoleOf;
  nestingOf?: KnownLayouts["nestingOf"];
  /** Which stream to read, of a file that holds a connector's messages. */
  stream?: string;
  /** If given, a CSV file may be opened in pieces of this size. */
  pieceBytes?: number;
  options: ReadingOptions;
  /** The settings block to name in a refusal. */
  source: string;
  /** A folder for converted copies, removed after the file is loaded. */
  scratch: string;
  duckdb: DuckDb;
}

/** A file, ready for an engine to read. */
export interface Extract extends Omit<FileProfile, "evidence"> {
  /** Counted apart from the engine, which must find as many. */
  rows: number;
  /** True for a converted copy, which only this machine can see, and for a file that only DuckDB can read. */
  isLocal: boolean;
  /** A query with `_line`, `_problem`, `_extra` and one text column per header: `c0`, `c1` and so on. */
  query(engine: Engine): Promise<Sql>;
  /** Given if the query only passes over `skip` lines of a CSV file, each of whose other lines is a sound row. */
  plainCsv?: CsvFile & { skip: number };
}

/** A part of a file, in a copy that may be removed once it is read. `isTrimmed` is of the whole file so far. */
export interface Piece extends Extract {
  path: string;
  /** How many bytes of the file come before it. */
  start: number;
}

/** A large CSV file, of which only the start has been looked at. */
export interface PiecedExtract extends Omit<Extract, "rows" | "query"> {
  /** Throws `IrregularCsv` if the file turns out to need converting. It must then be opened whole. */
  pieces(): AsyncIterable<Piece>;
}

export const isInPieces = (extract: Extract | PiecedExtract): extract is PiecedExtract => "pieces" in extract;

/** How many of `headers` mean something to the source. */
export const countKnown = (headers: readonly string[], { knownHeaders }: Hints): number =>
  headers.filter((header) => knownHeaders.has(headerKey(header))).length;
