/** Translates shared SQL for one engine, by expanding helper functions in place. */
import { SHARED_HELPERS } from "./shared_helpers.ts";

/** The helper functions. Each engine defines them all; arguments and results are SQL text. */
export interface Helpers {
  /** Whether a regular expression, in what RE2 and Java share, matches anywhere in the text. */
  matches(text: string, pattern: string): string;
  /** Replaces every match. The replacement is a literal, with `\1` for a group. */
  regex_replace(text: string, pattern: string, replacement: string): string;
  /** Without white space at either end; null when nothing is left. */
  clean_text(text: string): string;
  /** A wall-clock time in the zone, as UTC. A time that occurs twice is the earlier one. */
  to_utc(time: string, zone: string): string;
  from_utc(time: string, zone: string): string;
  plus_seconds(time: string, seconds: string): string;
  /** For whole minutes, which are far quicker to add than seconds with a fraction. */
  plus_minutes(time: string, minutes: string): string;
  seconds_between(from: string, to: string): string;
  /** A value that orders rows by a time, null first, and then by a position. It differs between engines, so it is never stored. */
  recency_of(time: string, position: string): string;
  plus_days(date: string, days: string): string;
  /** Monday is 1. */
  iso_weekday(date: string): string;
  /** A relation with the column `n`, from 0 to `count` - 1. */
  numbers(count: string): string;
  /** The exact product of an amount of money and a whole number or a decimal. */
  times(amount: string, factor: string): string;
  /** The exact quotient, rounded to `places` with halves away from zero; null for a zero divisor. */
  divide(dividend: string, divisor: string, places: string): string;
  /** The money `amount` × `part` ÷ `whole`, rounded in the same way. */
  prorate(amount: string, part: string, whole: string, places: string): string;
  /** The signed whole number whose bytes, highest first, are this valid base64; null beyond 15 bytes. */
  base64_integer(text: string): string;
  /** A JSON object from text keys and values, in turn. */
  json_of(...keysAndValues: string[]): string;
  /** The length of a JSON list of `{key, value}`; null for any other text. The next three take only such a list. */
  count_pairs(json: string): string;
  /** The `'key'` or the `'value'` of the pair at an index, from 0, as text. Numbers keep their digits. */
  pair_part(json: string, index: string, part: string): string;
  /** Every `'key'`, or every `'value'`, as a JSON list of texts. */
  pair_parts(json: string, part: string): string;
  /** The first value under a key. */
  pair_value(json: string, key: string): string;
  /** Splits text at one character, applies `change` to each part under the name `part`, and joins them again. */
  map_parts(text: string, separator: string, part: string, change: string): string;
  /** In a select list, once at most: a row for each whole number from `from` up to, not including, `to`. */
  each_number(from: string, to: string): string;
  /** An aggregate: the texts in order, joined by the separator. */
  sorted_list(text: string, separator: string): string;
  /** A relation with the column `key_hash`: the values that a query's column of that name has more than once. */
  repeated_hashes(query: string): string;
  /** A relation with the rows of a query in brackets, all worked out before the query around it starts. */
  gathered(query: string): string;
  /** A whole number that equal values share, and some that only look alike. It differs between engines, so it is never stored. */
  quick_hash(...values: string[]): string;
}

export interface Dialect {
  helpers: Helpers;
  /** Respells a 'text literal' or a "quoted name", if the engine spells them otherwise. */
  quoted?(token: string): string;
}

type AnyHelpers = Record<string, (...args: string[]) => string>;

/** The helpers that other helpers may be written with. */
const BUILDING_BLOCKS = /\b(matches|regex_replace)\(/;

const QUOTED = `'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"`;
const COMMENT = String.raw`--[^\n]*|/\*[^]*?\*/`;

const TOKENS = new RegExp(String.raw`${QUOTED}|${COMMENT}|\$?[\w.]+\(?|\s+|[^]`, "g");
const QUOTED_TOKENS = new RegExp(QUOTED, "g");
const PUNCTUATION = new RegExp(String.raw`${QUOTED}|${COMMENT}|[()[\],]`, "g");

/** Splits SQL so that literals, quoted names, comments, parameters and dotted names each stay whole. */
export const tokensOf = (text: string): string[] => text.match(TOKENS) ?? [];

export const isComment = (token: string): boolean => token.startsWith("--") || token.startsWith("/*");

export function translate(text: string, { helpers, quoted }: Dialect): string {
  const expanded = expander({ ...SHARED_HELPERS, ...helpers })(text);
  return quoted ? expanded.replace(QUOTED_TOKENS, (token) => quoted(token)) : expanded;
}

/**
 * Gives a function that writes out the calls of helpers, and drops comments. A run has a megabyte of SQL, so it
 * goes from one call or comment to the next, and copies what lies between.
 */
function expander(helpers: AnyHelpers): (text: string) => string {
  const names = Object.keys(helpers).join("|");
  const stops = new RegExp(String.raw`${QUOTED}|(${COMMENT})|(?<![\w.$])(${names})\(`, "g");
  return function expand(text: string): string {
    let expanded = "";
    let copiedTo = 0;
    let position = 0;
    while (true) {
      const stop = matchFrom(stops, text, position);
      if (!stop) return expanded + text.slice(copiedTo);
      const [whole, comment, helper] = stop;
      position = stop.index + whole.length;
      // A call whose bracket is never closed is left for the engine to report.
      const call = helper ? argumentsFrom(text, position) : undefined;
      if (!call && !comment) continue;
      const written = call ? helpers[helper](...call.args.map((arg) => expand(arg).trim())) : " ";
      expanded += text.slice(copiedTo, stop.index);
      expanded += BUILDING_BLOCKS.test(written) ? expand(written) : written;
      position = call?.end ?? position;
      copiedTo = position;
    }
  };
}

/** The arguments of the call whose bracket opens just before `start`, and where the text goes on after it. */
function argumentsFrom(text: string, start: number): { args: string[]; end: number } | undefined {
  const args: string[] = [];
  let depth = 0;
  let argumentStart = start;
  let position = start;
  while (true) {
    const mark = matchFrom(PUNCTUATION, text, position);
    if (!mark) return undefined;
    position = mark.index + mark[0].length;
    if (mark[0] === "(" || mark[0] === "[") depth++;
    if (mark[0] === ")" || mark[0] === "]") depth--;
    if (depth < 0 || (depth === 0 && mark[0] === ",")) {
      args.push(text.slice(argumentStart, mark.index));
      argumentStart = position;
    }
    if (depth < 0) return { args, end: position };
  }
}

function matchFrom(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}
