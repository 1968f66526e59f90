/** For tests: what a reader sees on a page of the report. */

const SCRIPTS = /<script[^]*?<\/script>/g;
const CHARTS = /<svg[^]*?<\/svg>/g;
const TAGS_AND_RUN_ID = /<[^>]*>|Run \d{8}\S+/g;

const splitIntoWords = (html: string): string[] => html.replaceAll(TAGS_AND_RUN_ID, " ").split(/\s+/);

/** A chart's words are sorted: its marks are placed by coordinates, so a reader cannot see their order in the file. */
export function wordsOf(html: string): string[] {
  const withoutScripts = html.replaceAll(SCRIPTS, "");
  return splitIntoWords(withoutScripts.replaceAll(CHARTS, (svg) => splitIntoWords(svg).sort().join(" ")));
}
