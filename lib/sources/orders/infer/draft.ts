/** A file's interpretation while it is worked out. What the settings say is in it from the start, and stays. */
import { chosenHeaders } from "../../../ingest/headers.ts";
import type {
  ColumnSource,
  Condition,
  FileQuestion,
  FileSample,
  Interpretation,
} from "../../../ingest/interpretation.ts";
import { ORDER_COLUMNS } from "../inputs.ts";
import { convertCents } from "./columns/cents.ts";
import { type Column, columnsOf } from "./columns/column.ts";

/** Why a file is refused: no header gives any of `names`, or several give it equally well. */
export interface Problem {
  names: string[];
  rivals?: Column[];
}

export class Draft {
  readonly columns: Column[];
  /** The rows from which the amounts are worked out. */
  rows: number[];
  readonly reading: Interpretation = { columns: {}, values: {}, questions: [], notes: [] };
  readonly problems: Problem[] = [];
  readonly #settled = new Set<string>();

  /** `names` are the columns that the file can give. */
  constructor(readonly sample: FileSample, names: string[] = Object.keys(ORDER_COLUMNS)) {
    this.columns = columnsOf(sample);
    convertCents(this.columns);
    this.rows = [...this.columns[0]?.texts.keys() ?? []];
    for (const [name, positions] of chosenHeaders(sample.headers, sample.options)) {
      if (!names.includes(name)) continue;
      const found = positions.map((at) => this.columns[at]);
      if (found.length > 1) this.problems.push({ names: [name], rivals: found });
      this.assign(name, found[0]);
      this.#settled.add(name);
    }
  }

  /** Whether a setting gives any of these columns a header of this file, or leaves it empty. */
  isSettled(...names: string[]): boolean {
    return names.some((name) => this.#settled.has(name));
  }

  /** Whether a setting leaves this column empty. */
  isEmptied(name: string): boolean {
    return this.isSettled(name) && !this.column(name);
  }

  /** The file's column that gives the first of these names that has one. */
  column(...names: string[]): Column | undefined {
    const source = names.map((name) => this.reading.columns[name]).find(Boolean);
    return source && this.columns[source.header];
  }

  /** The columns that have no meaning yet. */
  get free(): Column[] {
    const sources = Object.values(this.reading.columns);
    const taken = sources.flatMap(({ header, followedBy = [] }) => [header, ...followedBy]);
    return this.columns.filter(({ at }) => !taken.includes(at));
  }

  /** Gives `name` its column, unless it has one or a setting decides. */
  assign(name: string, column: Column | undefined, how: Partial<ColumnSource> = {}): void {
    if (column && !this.isSettled(name)) this.reading.columns[name] ??= { header: column.at, ...how };
  }

  /** Leaves rows that are no lines out of the arithmetic. */
  setAside(isNoLine: (row: number) => boolean): void {
    for (const row of this.rows.filter(isNoLine)) for (const { numbers } of this.columns) numbers[row] = null;
    this.rows = this.rows.filter((row) => !isNoLine(row));
  }

  /** Takes back what was assigned. */
  release(name: string): void {
    if (!this.isSettled(name)) delete this.reading.columns[name];
  }

  /** Gives what was assigned another name, unless that has a column or a setting decides. */
  rename(name: string, newName: string): void {
    const source = this.reading.columns[name];
    if (source && !this.isSettled(newName)) this.reading.columns[newName] ??= source;
    this.release(name);
  }

  state(name: string, value: string, when?: Condition): void {
    (this.reading.values[name] ??= []).push(when ? { value, when } : { value });
  }

  /** A setting's whole path, such as `orders.feeds.uk.rows`. */
  path(setting: string): string {
    return `${this.sample.settingsPath}.${setting}`;
  }

  /** The words that tell a user to map a column, or with no column to leave it empty. */
  advice(name: string, column?: Column): string {
    return `set ${this.path(`columns.${name}`)} to ${column ? JSON.stringify(column.header) : "null"}`;
  }

  ask(setting: string, stake: FileQuestion["stake"], sentences: string[]): void {
    this.reading.questions.push({ question: sentences.join(" "), setting: this.path(setting), stake });
  }

  note(text: string): void {
    this.reading.notes.push(text);
  }
}
