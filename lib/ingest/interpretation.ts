/** What the columns of one file mean, where a list of header names cannot say it. */
import type { DateOrder, ReadingOptions } from "./options.ts";

/**
 * Tests of a row, all of which must hold. Each names a header by its position. The row's trimmed text there, in any
 * case, is one of `oneOf` ("" for blank) or `matches` the pattern; with `not`, it is or does neither.
 */
export type Condition = { header: number; oneOf?: string[]; matches?: string; not?: boolean }[];

export interface ColumnSource {
  header: number;
  /** On other rows the column is blank. */
  when?: Condition;
  /** Headers whose text is appended with a space: a date's time and zone. */
  followedBy?: number[];
  /** A row that meets this, and is blank here, takes the value of the nearest row above. */
  fillsDown?: Condition;
}

/** A doubt about a whole file. */
export interface FileQuestion {
  question: string;
  /** The setting that ends it. */
  setting: string;
  /** Which of the file's amounts depends on the answer. */
  stake: "sales" | "discounts" | "differences";
}

export interface Interpretation {
  layout?: string;
  columns: Record<string, ColumnSource>;
  /** Fixed text for a column or a reading fact. The first whose condition holds wins, also over `columns`. */
  values: Record<string, { value: string; when?: Condition }[]>;
  timezone?: string;
  dateOrder?: DateOrder;
  questions: FileQuestion[];
  notes: string[];
}

/** What a file is interpreted from. */
export interface FileSample {
  /** Its path below the landing folder. */
  file: string;
  headers: readonly string[];
  /** Its first rows, trimmed, with null for a blank. */
  rows: (string | null)[][];
  options: ReadingOptions;
  /** Where its settings go, such as `orders` or `orders.feeds.uk`. */
  settingsPath: string;
}
