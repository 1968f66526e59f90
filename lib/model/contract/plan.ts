/** Decides what a run must do for one contract. It reads and writes nothing; `refine` carries the plan out. */
import { type Batch, countDelivered } from "./batch.ts";
import { hasTruncates } from "./change_markers.ts";

/** What a silver table stores about the run that last built it. */
export interface ContractState {
  lastBatch: number;
  /** A digest of the query that read the batches so far. */
  definition: string;
  /** A digest of the wait rules and of the versions of the tables that they read. */
  awaited: string;
  /** Those versions, by table. */
  masters?: Record<string, string>;
  /** The batches whose rows were set aside as copies. */
  copies?: readonly number[];
}

export interface PlanInput {
  /** All of the dataset's batches, in order. */
  batches: readonly Batch[];
  /** Absent if the table was never built, or if something else has changed its rows since. */
  saved?: ContractState;
  /** Gives a digest of the query that would read these batches today. */
  definitionFor(batches: readonly Batch[]): string;
  /** Today's value of the state's `awaited`. */
  awaited: string;
  fullRefresh: boolean;
  /** Whether each file is the whole table. */
  isSnapshot: boolean;
  /** Whether the bulk path could take a batch's rows. It takes none whose columns depend on other rows. */
  suitsBulk(batch: Batch): boolean;
  /** The number of new rows from which the bulk path pays. */
  bulkRows: number;
}

export interface Plan {
  /** Whether silver is emptied, and every batch is read as new. */
  isRebuild: boolean;
  /** The batches whose rows keep their fates, unless a new or a retried row shares their key. */
  oldBatches: readonly Batch[];
  newBatches: readonly Batch[];
  /** Whether the wait rules, or the tables that they read, have changed, so that waiting rows are tried again. */
  isRetry: boolean;
  /** Whether the new rows that are valid and have a key of their own go straight to silver. */
  isBulk: boolean;
  /** Where files are full snapshots, the number of the last one. */
  lastSnapshot?: number;
}

export function planRefinement(input: PlanInput): Plan {
  const { batches, saved, fullRefresh, isSnapshot } = input;
  const lastBatch = saved?.lastBatch ?? 0;
  const read = batches.filter(({ number }) => number <= lastBatch);
  const unread = batches.slice(read.length);

  const isRedefined = saved?.definition !== input.definitionFor(read);
  // A correction names its original by position, so it may affect any key. A snapshot may too, by leaving it out,
  // and so may a truncate.
  const mayAffectAnyKey = unread.some((batch) =>
    batch.reading.isCorrection || isSnapshot || hasTruncates(batch)
  );
  const isRebuild = fullRefresh || isRedefined || mayAffectAnyKey;

  const newBatches = isRebuild ? batches : unread;
  const suited = newBatches.filter(input.suitsBulk);
  const isLarge = suited.length > 0 && countDelivered(suited) >= input.bulkRows;
  return {
    isRebuild,
    oldBatches: isRebuild ? [] : read,
    newBatches,
    isRetry: saved !== undefined && saved.awaited !== input.awaited && !fullRefresh,
    isBulk: isLarge && !isSnapshot,
    lastSnapshot: isSnapshot ? batches.findLast(({ reading }) => !reading.isCorrection)?.number : undefined,
  };
}
