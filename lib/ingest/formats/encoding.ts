import { storageOf } from "../../workspace/storage.ts";
import { Refusal } from "../refusal.ts";
import type { Hints } from "./extract.ts";

/** The encoding that a file's first bytes mark or imply; nothing for the 8-bit ones. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  const isUtf32 = (first === 0xff && second === 0xfe && third === 0 && fourth === 0) ||
    (first === 0 && second === 0);
  if (isUtf32) throw new Refusal("it is UTF-32 or binary, which is not read. Save it as UTF-8.");
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && third === 0)) return "utf-16be";
  return undefined;
}

/**
 * Tells UTF-8 from Windows-1252 by reading all of the file. A few bad bytes among good UTF-8 leave it UTF-8.
 * Whole words of high bytes mean another code page, which only a setting can name.
 */
async function detectEncoding(
  chunks: AsyncIterable<Uint8Array>,
  source: string,
  setting?: string,
): Promise<string> {
  const decoder = new TextDecoder();
  let good = 0;
  let bad = 0;
  let high = 0;
  let inLongRuns = 0;
  for await (const chunk of chunks) {
    for (const [character] of decoder.decode(chunk, { stream: true }).matchAll(/[^\0-\x7f]/gu)) {
      if (character === "\ufffd") bad++;
      else good++;
    }
    let run = 0;
    for (const byte of chunk) {
      run = byte < 128 ? 0 : run + 1;
      if (run > 0) high++;
      if (run >= 4) inLongRuns += run === 4 ? 4 : 1;
    }
  }
  bad += decoder.decode().length;
  if (setting && bad > 0) return setting;
  if (good >= bad) return "utf-8";
  if (inLongRuns < high / 3) return "windows-1252";
  throw new Refusal(
    "its text is neither UTF-8, UTF-16 nor Windows-1252.\n" +
      `Save it as UTF-8, or set ${source}.encoding in tillhouse.yml, for example to windows-1251 or shift_jis.`,
  );
}

/** A file's mark decides, then the setting, then its bytes. Valid UTF-8 needs no setting, so it overrules one. */
export async function encodingOf(
  path: string,
  head: Uint8Array,
  { options, source }: Hints,
): Promise<string> {
  return markedEncoding(head) ?? await detectEncoding(storageOf(path).stream(path), source, options.encoding);
}

/** A file's text, piece by piece. */
export async function* decode(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of storageOf(path).stream(path)) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}
