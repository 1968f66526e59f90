/** As much of a query's structure as loading it needs: brackets, named steps and select lists. */
import { isComment } from "../../engine/dialect.ts";
import { errorAt, type Token } from "./sql_file.ts";

export const isCode = ({ text }: Token): boolean => text.trim() !== "" && !isComment(text);

export const isWord = (token: Token | undefined, ...words: string[]): boolean =>
  token !== undefined && words.includes(token.text.toLowerCase());

export const opens = ({ text }: Token): boolean => text === "[" || (text.endsWith("(") && !isComment(text));
export const closes = ({ text }: Token): boolean => text === "]" || text === ")";

/** The position of the bracket that closes the one at `start`. */
export function closingBracket(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    if (opens(tokens[at])) depth++;
    else if (closes(tokens[at]) && --depth === 0) return at;
  }
  throw errorAt(tokens[start], "This bracket is never closed.");
}

/** The positions of the code that is not inside brackets, from `start` to the end of the enclosing brackets. */
export function outerPositions(tokens: readonly Token[], start: number = 0): number[] {
  const positions: number[] = [];
  for (let at = start; at < tokens.length && !closes(tokens[at]); at++) {
    if (isCode(tokens[at])) positions.push(at);
    if (opens(tokens[at])) at = closingBracket(tokens, at);
  }
  return positions;
}

/** The items of a list that is separated by commas. */
export function listItems(tokens: readonly Token[]): Token[][] {
  if (!tokens.some(isCode)) return [];
  const commas = outerPositions(tokens).filter((at) => tokens[at].text === ",");
  const edges = [-1, ...commas, tokens.length];
  return edges.slice(1).map((end, at) => tokens.slice(edges[at] + 1, end));
}

/** The tokens between the `select` at `start` and its `from`. */
export function selectList(tokens: readonly Token[], start: number): Token[] {
  const positions = outerPositions(tokens, start + 1);
  const isEnd = (at: number, index: number): boolean =>
    isWord(tokens[at], "union", "where") ||
    (isWord(tokens[at], "from") && !(index > 0 && isWord(tokens[positions[index - 1]], "distinct")));
  const last = positions.at(-1) ?? start;
  const afterLast = (opens(tokens[last]) ? closingBracket(tokens, last) : last) + 1;
  return tokens.slice(start + 1, positions.find(isEnd) ?? afterLast);
}

/** The names of the columns that a query gives, or nothing if a `*` hides some. */
export function outputColumns(query: readonly Token[]): Token[] | undefined {
  const start = outerPositions(query).find((at) => isWord(query[at], "select"));
  if (start === undefined) return undefined;
  const names = listItems(selectList(query, start)).flatMap((item) => item.findLast(isCode) ?? []);
  if (names.some(({ text }) => text === "*")) return undefined;
  return names.map((token) => {
    const name = token.text.split(".").at(-1)!.replaceAll('"', "").toLowerCase();
    if (!/^[a-z_]\w*$/.test(name)) throw errorAt(token, "This column needs a name. Add one with `as`.");
    return { ...token, text: name };
  });
}

/** One `name as (…)` of a query's `with`. The positions are those of its brackets. */
export interface Step {
  name: Token;
  open: number;
  close: number;
}

export function stepsOf(query: readonly Token[]): Step[] {
  const positions = outerPositions(query);
  if (!isWord(query[positions[0]], "with")) return [];
  const steps: Step[] = [];
  for (let index = 1; isWord(query[positions[index + 1]], "as"); index += 4) {
    const open = positions[index + 2];
    steps.push({ name: query[positions[index]], open, close: closingBracket(query, open) });
    if (query[positions[index + 3]]?.text !== ",") break;
  }
  return steps;
}
