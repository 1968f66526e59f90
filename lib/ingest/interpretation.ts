/** What the columns of one file mean, where a list of header names cannot say it. */
import type { Calculation } from "./calculation.ts";
import type { DateOrder, DecimalMark, ReadingOptions } from "./options.ts";

/**
 * Tests of a row, all of which must hold. Each names a header by its position. The row's trimmed text there, in any
 * case, is one of `oneOf` ("" for blank) or `matches` the pattern; with `not`, it is or does neither.
 */
export type Condition = {
  header: number;
  oneOf?: string[];
  matches?: string;
  /** Or it is the text of this other header, but for a minus sign. */
  cancels?: number;
  not?: boolean;
}[];

export interface ColumnSource {
  header: number;
  /** On other rows the column is blank. */
  when?: Condition;
  /** Headers whose text is appended with a space: a date's time and zone. */
  followedBy?: number[];
  /** A regular expression whose first group is the text. If that is in quotes, they are taken off. */
  extract?: string;
  /** The text is instead a hash of those of these headers that are not blank, with their names. */
  hashOf?: number[];
  /** The text is instead this number. */
  calculation?: Calculation;
  /** A row that meets this, and is blank here, takes the value of the nearest row above. */
  fillsDown?: Condition;
  /** Where to look on a row that is blank here. */
  otherwise?: ColumnSource;
}

/** Rows that meet `when` and agree in the `key` headers are parts of one line. */
export interface LineParts {
  key: number[];
  /** A column in which they also agree, where they have it under different headers. */
  keyColumn?: string;
  when: Condition;
  /** The columns that the first part holds added up. A blank counts as 0. */
  sums: string[];
  /** Fixed text for the other parts, which tells the contract to pass them over. */
  laterValues: Record<string, string>;
  /** Whether the parts are counted from the end of the file, so that the last stands for the line. */
  startsAtEnd?: boolean;
}

/** A doubt about a whole file. */
export interface FileQuestion {
  question: string;
  /** The setting that ends it. */
  setting: string;
  /** Which of the file's amounts depends on the answer. */
  stake: "sales" | "discounts" | "differences" | "returns";
  /** It is asked only if some row of the whole file meets this. */
  when?: Condition;
}

export interface Interpretation {
  layout?: string;
  columns: Record<string, ColumnSource>;
  /** Fixed text for a column or a reading fact. The first whose condition holds wins, also over `columns`. */
  values: Record<string, { value: string; when?: Condition }[]>;
  lineParts?: LineParts;
  /** Text that stands for a blank, such as `--`. */
  blanks?: string[];
  /** The zone of times without an offset. It wins over the setting. */
  timezone?: string;
  /** Without that zone or a setting, its times are the workspace's, and not in the dataset's own zone. */
  hasLocalTimes?: boolean;
  /** Decides dates that read two ways, when no setting does. */
  dateOrder?: DateOrder;
  /** The same for numbers. */
  decimalMark?: DecimalMark;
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

/** Finds a dataset's columns from a file's headers and values, in place of the columns' lists of headers. */
export interface Interpreter {
  /** Changes whenever some file would be interpreted differently, since interpretations are stored. */
  edition(): string;
  /** Headers that mean something, by which the header row is found. */
  knownHeaders(): readonly string[];
  /** The inputs that only an interpretation gives, and that the setting `columns` therefore lacks. */
  facts?: readonly string[];
  /** It is pure, and throws a `Refusal` for a file that it cannot read. If it gives nothing, those lists decide. */
  interpret(sample: FileSample): Interpretation | undefined;
}

/** The interpretation of a file in which each column is simply one header. */
export function plainInterpretation(positions: Record<string, number>, notes: string[]): Interpretation {
  const columns = Object.entries(positions).map(([column, header]) => [column, { header }]);
  return { columns: Object.fromEntries(columns), values: {}, questions: [], notes };
}
