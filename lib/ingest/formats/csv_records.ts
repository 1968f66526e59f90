/**
 * A forgiving CSV parser for files that an engine cannot read as they are. Libraries either stop at a stray
 * quote or let it swallow the rows that follow; here it spoils its own line and no other.
 */
import { checkRecordLength, LIMITS } from "../refusal.ts";

export interface CsvRecord {
  line: number;
  fields: string[];
  problem?: string;
}

const LINE_BREAK = /\r\n|\n|\r/g;

export class CsvParser {
  #text = "";
  #line = 1;
  readonly #fieldEnd: RegExp;

  constructor(private readonly delimiter: string) {
    this.#fieldEnd = new RegExp(`[${delimiter}\\r\\n]`, "g");
  }

  /** The records that `chunk` completes, without those whose every field is blank. */
  push(chunk: string, isLast: boolean): CsvRecord[] {
    const text = this.#text + chunk;
    const records: CsvRecord[] = [];
    let at = 0;
    while (at < text.length) {
      const parsed = this.#record(text, at, isLast);
      // An open quote is given up only past the limit, so an unfinished record gets twice the room.
      checkRecordLength(parsed ? parsed.end - at : (text.length - at) / 2, this.#line);
      if (!parsed) break;
      const { fields, problem, end } = parsed;
      if (fields.some((field) => field.trim() !== "")) records.push({ line: this.#line, fields, problem });
      this.#line += text.slice(at, end).match(LINE_BREAK)?.length ?? 0;
      at = end;
    }
    this.#text = text.slice(at);
    return records;
  }

  /** Gives nothing when the record may go on in the next chunk. */
  #record(
    text: string,
    at: number,
    isLast: boolean,
  ): { fields: string[]; problem?: string; end: number } | undefined {
    const fields: string[] = [];
    const start = at;
    let problem: string | undefined;
    while (true) {
      let end = this.#endOfField(text, at);
      let field = text.slice(at, end);
      const open = skipSpaces(text, at);
      if (text[open] === '"') {
        const close = closingQuote(text, open);
        const isTooFar = (close < 0 ? text.length : close) - start > LIMITS.recordBytes;
        const after = close < 0 ? text.length : skipSpaces(text, close + 1);
        if (after === text.length && !isLast && !isTooFar) return undefined;
        const inner = close < 0 || isTooFar ? undefined : text.slice(open + 1, close);
        if (inner !== undefined && this.#endOfField(text, after) === after) {
          field = inner.replaceAll('""', '"');
          end = after;
        } else if (inner === undefined || close >= end) problem = "unclosed_quote";
      }
      fields.push(field);
      if (!isLast && end >= text.length - 1) return undefined; // a CR may yet be followed by its LF
      if (text[end] !== this.delimiter) {
        return { fields, problem, end: end + (text.startsWith("\r\n", end) ? 2 : 1) };
      }
      at = end + 1;
    }
  }

  #endOfField(text: string, from: number): number {
    this.#fieldEnd.lastIndex = from;
    return this.#fieldEnd.test(text) ? this.#fieldEnd.lastIndex - 1 : text.length;
  }
}

function skipSpaces(text: string, at: number): number {
  while (text[at] === " ") at++;
  return at;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
