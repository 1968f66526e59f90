/** SQL files, and their text as tokens that know where they came from, so that an error can name the line. */
import { globSync } from "node:fs";
import { join } from "node:path";
import { tokensOf } from "../../engine/dialect.ts";
import { UsageError } from "../../workspace/errors.ts";

export interface SqlFile {
  /** As errors show it. */
  path: string;
  text: string;
}

export interface Place {
  path: string;
  line: number;
}

export interface Token extends Place {
  text: string;
}

/** The files below `root` that match a glob pattern, in order of their paths. */
export function readSqlFiles(root: string, pattern: string): SqlFile[] {
  return globSync(pattern, { cwd: root }).sort().map((path) => ({
    path: path.replaceAll("\\", "/"),
    text: Deno.readTextFileSync(join(root, path)).replaceAll("\r\n", "\n"),
  }));
}

export const errorAt = ({ path, line }: Place, problem: string): UsageError =>
  new UsageError(`${path}:${line}: ${problem}`);

export const countLineBreaks = (text: string): number => text.split("\n").length - 1;

/** The tokens of `text`, which begins at `start`. */
export function tokenize(text: string, start: Place): Token[] {
  let { line } = start;
  return tokensOf(text).map((piece) => {
    const token = { text: piece, path: start.path, line };
    if (piece.includes("\n")) line += countLineBreaks(piece);
    return token;
  });
}

export const textOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join("");
