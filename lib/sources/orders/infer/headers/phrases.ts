/** Reduces a header to the words that carry its meaning. */
import { CURRENCY_CODES } from "../../../../ingest/numbers.ts";
import { remembered } from "../../../../workspace/remembered.ts";

const FILLERS = /^(of|the|de|del|du|des|d|da|do|di|della|dello|dell|degli|dei|la|le|l|el|der|van|en|em|in)$/;
const CURRENCY_WORD = new RegExp(`^(${CURRENCY_CODES}|euros?|dollars?|rs)$`, "i");
const CURRENCY_CODE = new RegExp(`^(${CURRENCY_CODES})$`);
const SIGNS: Record<string, string> = { "€": "EUR", "£": "GBP", "₹": "INR", R$: "BRL" };

/** Patterns are slow on very long text, which is no header anyway. */
const LONGEST_HEADER = 200;

/** The formula in "Taxable Value (Invoice Amount - Taxes)" names other columns, and would pass for them. */
const FORMULA = /\((?!in[ck]|ex|with)(?=[^()]*\w ?[-+] ?\w)(?:[^() ]+ ){3,}[^()]*\)/gi;

function wordsOf(header: string): string[] {
  const spaced = header.slice(0, LONGEST_HEADER)
    .replace(FORMULA, " ")
    .replace(/\bn[.]?[°º]/gi, " no ")
    .replace(/\bR\$/g, " ")
    .replaceAll("ß", "ss")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu}{2})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .replaceAll("%", " percent ")
    .replaceAll("#", " number ");
  return spaced.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** `PreçoUnitário (R$)` is `preco unitario`: lower case, without accents, currencies and small words. */
export const phraseOf: (header: string) => string = remembered((header) => {
  const words = wordsOf(header).map((word) => word.toLowerCase());
  return words.filter((word) => !FILLERS.test(word) && !CURRENCY_WORD.test(word)).join(" ");
});

/** What all spellings of a header share. */
export const looseKey = (header: string): string => phraseOf(header).replaceAll(" ", "");

export const withoutBrackets = (header: string): string =>
  header.slice(0, LONGEST_HEADER).replace(/\([^()]*\)|\[[^[\]]*\]/g, " ");

/** The currency that a header such as `Price (EUR)` names. */
export function currencyIn(header: string): string | undefined {
  const code = wordsOf(header).map((word) => word.toUpperCase()).find((word) => CURRENCY_CODE.test(word));
  return code ?? Object.entries(SIGNS).find(([sign]) => header.includes(sign))?.[1];
}

/** A list written as text, with commas between its entries. */
export const list = (text: string): string[] => text.split(",").map((entry) => entry.trim());

/** Matches a phrase that has any of these words. A `*` stands for the rest of a word, as compounds need. */
export function anyWord(words: string): RegExp {
  const patterns = list(words).map((word) => word.replaceAll("*", "[a-z]*").replace(/\s+/g, " "));
  return new RegExp(`\\b(?:${patterns.join("|")})\\b`);
}

const LINE_LISTS = anyWord(`*items, *lines, *details, products, articles, positions, positionen, artikel,
  lignes, lineas, itens, produtos, productos, produits, righe, articoli, regels, cart, basket`);

/** The start that the headers of nested lines share, such as `items.`; blank if no lines are nested. */
export function linePrefix(headers: readonly string[]): string {
  const prefixes = headers.flatMap((header) => {
    const steps = header.split(".");
    const depth = steps.slice(0, -1).findIndex((step) => LINE_LISTS.test(phraseOf(step)));
    return depth < 0 || /\.( |$)/.test(header) ? [] : [`${steps.slice(0, depth + 1).join(".")}.`];
  });
  const hasLineFields = (prefix: string): boolean =>
    headers.some((header) =>
      header.startsWith(prefix) &&
      /quant|qty|sku|price|product|menge|preis|prix|pre[cz]|cantidad|aantal/i.test(
        header.slice(prefix.length),
      )
    );
  return prefixes.find(hasLineFields) ?? "";
}
