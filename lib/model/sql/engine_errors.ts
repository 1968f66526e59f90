/** An engine sees a query with everything written out, so its line numbers mean nothing to the query's author. */
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { messageOf } from "../../workspace/errors.ts";
import { isParameter } from "./parameters.ts";
import { errorAt, type SqlFile, type Token, tokenize } from "./sql_file.ts";
import { isCode } from "./syntax.ts";

const IS_ABOUT_THE_QUERY =
  /^(Parser|Binder|Catalog|Conversion) Error|\[(UNRESOLVED|PARSE_SYNTAX|MISSING_AGG)/;

/** The error with the file and line that it is about, if a mistake in the query caused it. */
export async function locateError(error: unknown, file: SqlFile, duckdb: DuckDb): Promise<unknown> {
  const message = messageOf(error);
  if (!IS_ABOUT_THE_QUERY.test(message)) return error;
  const { path, text } = file;
  const tokens = tokenize(text, { path, line: 1 });
  const line = await syntaxErrorLine(tokens, duckdb) ?? mentionedLine(message, text, tokens);
  return errorAt({ path, line }, message.split(/\n+LINE \d+:/)[0]);
}

async function syntaxErrorLine(tokens: readonly Token[], duckdb: DuckDb): Promise<number | undefined> {
  const text = tokens.map((token) => isParameter(token) ? "null" : token.text).join("");
  try {
    await duckdb.connection.extractStatements(text);
    return undefined;
  } catch (error) {
    return Number(messageOf(error).match(/^LINE (\d+):/m)?.[1] ?? tokens.findLast(isCode)!.line);
  }
}

/** The first line with the name that the message is about: in the query, or else in the header's checks. */
function mentionedLine(message: string, text: string, tokens: readonly Token[]): number {
  const [firstLine] = message.split("\n");
  const name = [...firstLine.matchAll(/(?:["`]|with name )(\w+)/g)].at(-1)?.[1];
  const code = tokens.filter(isCode);
  if (!name) return code[0].line;
  const mention = new RegExp(`\\b${name}\\b`, "i");
  const inHeader = text.split("\n").findIndex((line) => mention.test(line)) + 1;
  return code.find((token) => mention.test(token.text))?.line ?? (inHeader || code[0].line);
}
