/** One pass over a CSV file's bytes, to learn whether an engine can read it as it is, and what it must find. */
import { isUtf8 } from "node:buffer";
import { LIMITS } from "../refusal.ts";

export interface Survey {
  /** Records, with the title and the header, without empty lines. */
  records: number;
  width: number;
  hasCr: boolean;
  hasQuotedBreaks: boolean;
  /** From record `row` on, a record starts on the line `row + ahead`. */
  shifts: { row: number; ahead: number }[];
  /** The records with more fields than the header. */
  overlong: number[];
}

/** Beyond this many exceptions, SQL that lists them costs more than converting the file. */
const MOST_EXCEPTIONS = 2000;

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** Gives nothing unless the file is UTF-8 with regular quoting, one kind of line end and no blank rows. */
export async function surveyCsv(
  chunks: AsyncIterable<Uint8Array>,
  delimiter: string,
  headerWidth: number,
): Promise<Survey | undefined> {
  const surveyor = new Surveyor(delimiter.charCodeAt(0), headerWidth);
  let carry: Uint8Array = new Uint8Array();
  let isFirst = true;
  for await (const chunk of chunks) {
    // Whole lines only, so that no character or line end is cut in two.
    const bytes = new Uint8Array(carry.length + chunk.length);
    bytes.set(carry);
    bytes.set(chunk, carry.length);
    const start = isFirst && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
    const end = Math.max(start, bytes.lastIndexOf(LF) + 1);
    isFirst = false;
    carry = bytes.subarray(end);
    if (carry.length > LIMITS.recordBytes || !surveyor.take(bytes.subarray(start, end))) return undefined;
  }
  return surveyor.finish(carry);
}

class Surveyor {
  readonly #survey: Omit<Survey, "hasCr"> = {
    records: 0,
    width: 0,
    hasQuotedBreaks: false,
    shifts: [],
    overlong: [],
  };
  #line = 1;
  #startLine = 1;
  #fields = 1;
  #bytes = 0;
  #isQuoted = false;
  #hasText = false;
  #hasCr?: boolean;

  constructor(private readonly delimiter: number, private readonly headerWidth: number) {}

  finish(lastLine: Uint8Array): Survey | undefined {
    const ended = new Uint8Array([...lastLine, ...this.#hasCr ? [CR, LF] : [LF]]);
    return this.take(ended) && !this.#isQuoted ? { ...this.#survey, hasCr: this.#hasCr! } : undefined;
  }

  /** Takes whole lines, and says whether the file is still regular. */
  take(bytes: Uint8Array): boolean {
    if (!isUtf8(bytes)) return false;
    const { delimiter } = this;
    let [start, fields, isQuoted, hasText] = [0, this.#fields, this.#isQuoted, this.#hasText];
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter) {
        if (!isQuoted) fields++;
        else if (byte > SPACE) hasText = true;
      } else if (byte > QUOTE) {
        if (byte < 128 || (byte > 0xc2 && (byte < 0xe1 || byte > 0xe3) && byte !== 0xef)) hasText = true;
      } else if (byte === QUOTE) {
        const next = bytes[at + 1];
        if (!isQuoted) {
          if (at !== start && bytes[at - 1] !== delimiter) return false;
          isQuoted = true;
        } else if (next === QUOTE) at++;
        else if (next === delimiter || next === LF || next === CR) isQuoted = false;
        else return false;
      } else if (byte === LF) {
        this.#line++;
        if (isQuoted) this.#survey.hasQuotedBreaks = true;
        else {
          if (!this.#endRecord(this.#bytes + at - start, fields, hasText, bytes[at - 1] === CR)) return false;
          start = at + 1;
          fields = 1;
          hasText = false;
        }
      } else if (byte === 0 || (byte === CR && bytes[at + 1] !== LF)) return false;
    }
    [this.#fields, this.#isQuoted, this.#hasText] = [fields, isQuoted, hasText];
    this.#bytes += bytes.length - start;
    return this.#bytes <= LIMITS.recordBytes;
  }

  #endRecord(length: number, fields: number, hasText: boolean, hasCr: boolean): boolean {
    const [survey, line] = [this.#survey, this.#startLine];
    this.#startLine = this.#line;
    this.#bytes = 0;
    if (hasCr !== (this.#hasCr ??= hasCr)) return false;
    if (length === (hasCr ? 1 : 0)) return true;
    const row = ++survey.records;
    if (line - row !== (survey.shifts.at(-1)?.ahead ?? 0)) survey.shifts.push({ row, ahead: line - row });
    if (fields > this.headerWidth) survey.overlong.push(row);
    if (fields > survey.width) survey.width = fields;
    return hasText && length <= LIMITS.recordBytes && fields <= LIMITS.columns &&
      survey.shifts.length + survey.overlong.length <= MOST_EXCEPTIONS;
  }
}
