/** The files in `layouts/`. They are read when they are first needed, since most tasks never need them. */
import { globSync } from "node:fs";
import { basename, join } from "node:path";
import { digest } from "../../../workspace/digest.ts";

const FOLDER = join(import.meta.dirname!, "..", "layouts");

let texts: Map<string, string> | undefined;
let textsDigest: string | undefined;

/** Each layout's text, by its name. */
export function layoutTexts(): ReadonlyMap<string, string> {
  return texts ??= new Map(
    globSync("*.yml", { cwd: FOLDER }).sort().map((file) => [
      basename(file, ".yml"),
      Deno.readTextFileSync(join(FOLDER, file)).replaceAll("\r\n", "\n"),
    ]),
  );
}

export const layoutsDigest = (): string => textsDigest ??= digest([...layoutTexts()]);
