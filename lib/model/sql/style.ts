/**
 * The one style of SQL files. It is checked and not applied, because the formatters for SQL spread every
 * clause, window and `case` over several lines, which makes a short query long.
 */
import { isComment } from "../../engine/dialect.ts";
import { type SqlFile, type Token, tokenize } from "./sql_file.ts";
import { isCode, isWord, listItems, selectList } from "./syntax.ts";

const LINE_WIDTH = 110;

interface Fault {
  line: number;
  advice: string;
}

const LINE_RULES: [isBroken: (line: string) => boolean, advice: string][] = [
  [(line) => line.length > LINE_WIDTH, `Keep a line to ${LINE_WIDTH} characters.`],
  [(line) => /\s$/.test(line), "Remove the white space at the end."],
  [(line) => !/^( {2})*(\S|$)/.test(line), "Indent by two spaces at a time."],
  [(line) => /^\s*,/.test(line), "Put the comma at the end of the line before."],
];

/** What breaks the style, each as `PATH:LINE: ADVICE`. */
export function styleFaults({ path, text }: SqlFile): string[] {
  const lines = text.split("\n");
  const tokens = tokenize(text, { path, line: 1 });
  const faults = lines.flatMap((line, at) =>
    LINE_RULES.filter(([isBroken]) => isBroken(line)).map(([, advice]) => ({ line: at + 1, advice }))
  );
  if (!isComment(tokens[0]?.text ?? "")) faults.push({ line: 1, advice: "Begin with a comment." });
  if (!/\S\n$/.test(text)) faults.push({ line: lines.length, advice: "End with one line break." });
  faults.push(...capitals(tokens), ...crowdedColumns(tokens), ...columnNumbers(tokens));
  return faults.sort((left, right) => left.line - right.line).map(({ line, advice }) =>
    `${path}:${line}: ${advice}`
  );
}

function capitals(tokens: readonly Token[]): Fault[] {
  return tokens.filter(({ text }) => /^[\w.]*[A-Z]/.test(text)).map(({ line, text }) => ({
    line,
    advice: `Write ${text} in lower case.`,
  }));
}

function crowdedColumns(tokens: readonly Token[]): Fault[] {
  return tokens.flatMap((token, at) => {
    if (!isWord(token, "select")) return [];
    const columns = listItems(selectList(tokens, at)).map((column) => column.filter(isCode));
    const crowded = columns.slice(1).find((column, index) => column[0]?.line === columns[index].at(-1)?.line);
    return crowded ? [{ line: crowded[0].line, advice: "Put one column on a line." }] : [];
  });
}

function columnNumbers(tokens: readonly Token[]): Fault[] {
  const code = tokens.filter(isCode);
  return code.filter((token, at) => isWord(code[at - 1], "by") && /^\d+$/.test(token.text)).map((
    { line },
  ) => ({ line, advice: "Name the column in place of its number." }));
}
