/** For tests: the mail that the local SMTP service has received. */
import { globSync } from "node:fs";
import { join } from "node:path";
import type { TestService } from "../lib/services/temporary.ts";

export interface ReceivedMail {
  to: string[];
  subject: string;
  plain: string;
  html?: string;
}

/** The oldest comes first. */
export function mailsOf({ host }: TestService): ReceivedMail[] {
  const paths = globSync(join(host.folder, "*.mail")).sort();
  return paths.map((path) => JSON.parse(Deno.readTextFileSync(path)));
}
