import { AS_OF_FLAG, choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { inspectFile } from "../lib/cli/inspect.ts";
import { Refusal } from "../lib/ingest/refusal.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { SOURCES } from "../lib/sources/list.ts";
import { EXIT } from "../lib/workspace/errors.ts";

await main({
  name: "inspect",
  about:
    "Shows how a file would be read, what would be held back and what is in doubt, without loading it.\n" +
    "Exits with 3 if it would be refused.",
  args: ["FILE"],
  flags: {
    ...WORKSPACE_FLAG,
    ...AS_OF_FLAG,
    source: {
      value: "NAME",
      help: "Read it as this source. By default its landing folder's, or the one that fits best.",
    },
  },
  async run(flags, [file]) {
    const source = flags.source && choice("--source", flags.source, SOURCES.map(({ name }) => name));
    const session = await openSession({ workspace: userPath(flags.workspace), asOf: flags["as-of"] });
    try {
      console.log(await inspectFile(session, file, source));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log(`${file} would be refused: ${error.message}`);
      return EXIT.refused;
    }
  },
});
