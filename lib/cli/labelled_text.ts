/** Lines for a terminal with a label in their margin, as in a run's summary. */

const MARGIN = 9;
const WIDTH = 110;

/** Control characters, and those that turn the text's direction, would let data drive the terminal. */
export const printable = (text: string): string => text.replaceAll(/[\p{Cc}\p{Bidi_Control}]+/gu, " ");

/** One line, however long, so that a search finds all of it. */
export const labelled = (label: string, text: string): string => label.padEnd(MARGIN) + printable(text);

/** Prose under a labelled line, broken between words. */
export function indented(text: string): string[] {
  const lines: string[] = [];
  for (const word of printable(text).trim().split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length <= WIDTH) lines[lines.length - 1] = longer;
    else lines.push(labelled("", word));
  }
  return lines;
}
