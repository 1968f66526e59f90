import { isComment, tokensOf } from "../../engine/dialect.ts";
import { type Part, Sql } from "../../engine/sql.ts";

/** SQL text in which each `$name` stands for the part of that name. */
export function fillIn(text: string, parts: Record<string, Part>): Sql {
  const texts = [""];
  const used: Part[] = [];
  for (const token of tokensOf(text)) {
    if (!/^\$\w+$/.test(token)) {
      texts[texts.length - 1] += isComment(token) ? " " : token;
      continue;
    }
    const name = token.slice(1);
    if (!Object.hasOwn(parts, name)) {
      throw new TypeError(`Expected one of ${Object.keys(parts)}, found ${token}.`);
    }
    used.push(parts[name]);
    texts.push("");
  }
  return new Sql(texts, used);
}
