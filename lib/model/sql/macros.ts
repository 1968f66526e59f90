/** A macro is a named piece of SQL. A call of it is replaced by its text, with the arguments written in. */
import type { Definition } from "./header.ts";
import { errorAt, type Token } from "./sql_file.ts";
import { closingBracket, isCode, listItems } from "./syntax.ts";

/** The tokens with every call of a macro written out. `callers` are the macros that they are part of. */
export function expandMacros(
  tokens: readonly Token[],
  macroNamed: (name: string) => Definition | undefined,
  callers: readonly Definition[] = [],
): Token[] {
  const expanded: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const macro = token.text.endsWith("(") ? macroNamed(token.text.slice(0, -1)) : undefined;
    if (!macro) {
      expanded.push(token);
      continue;
    }
    if (callers.includes(macro)) throw errorAt(token, `The macro ${macro.name} calls itself.`);
    const close = closingBracket(tokens, at);
    const given = listItems(tokens.slice(at + 1, close)).map((one) => expandMacros(one, macroNamed, callers));
    const values = bindArguments(macro, given.map(trimmed), token);
    const body = trimmed(macro.query).flatMap((one) => values.get(one.text) ?? one);
    expanded.push(...expandMacros(body, macroNamed, [...callers, macro]));
    at = close;
  }
  return expanded;
}

/** Without space or comments at either end, since a comment there would swallow the code that follows. */
const trimmed = (tokens: Token[]): Token[] =>
  tokens.slice(tokens.findIndex(isCode), tokens.findLastIndex(isCode) + 1);

/** The tokens for each `$parameter`. A last parameter that ends in `...` takes all the remaining arguments. */
function bindArguments(macro: Definition, given: Token[][], call: Token): Map<string, Token[]> {
  const signature = macro.header.macro!;
  const parameters = signature.slice(signature.indexOf("(")).match(/\w+/g) ?? [];
  const takesMore = signature.endsWith("...)");
  if (given.length < parameters.length || (given.length > parameters.length && !takesMore)) {
    throw errorAt(call, `Expected ${signature}, found ${given.length} arguments.`);
  }
  const comma = { ...call, text: "," };
  const rest = given.slice(parameters.length).flatMap((argument) => [comma, ...argument]);
  return new Map(parameters.map((parameter, at) => [
    `$${parameter}`,
    at === parameters.length - 1 ? [...given[at], ...rest] : given[at],
  ]));
}
