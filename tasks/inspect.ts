import { AS_OF_FLAG, choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { inspect, namesToTry } from "../lib/cli/inspect.ts";
import { landingName } from "../lib/cli/landing_name.ts";
import { Refusal } from "../lib/ingest/refusal.ts";
import { openSession, withStore } from "../lib/pipeline/session.ts";
import { SOURCES } from "../lib/sources/list.ts";
import { EXIT, UsageError } from "../lib/workspace/errors.ts";
import { storageOf } from "../lib/workspace/storage.ts";

await main({
  name: "inspect",
  about:
    "Shows how a file would be read, and what would be held back, without loading it. Exits with 3 if it would be refused.",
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
    const { landing, root } = session.workspace;
    for (const path of [userPath(file), `${landing}/${file}`, `${root}/${file}`]) {
      if (!await storageOf(path).stamp(path)) continue;
      const name = source ? undefined : landingName(session.workspace, path);
      try {
        return console.log(
          await withStore(session, (store) => inspect(store, path, name ? [name] : namesToTry(path, source))),
        );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        console.log(`${file} would be refused: ${error.message}`);
        return EXIT.refused;
      }
    }
    throw new UsageError(`There is no file ${userPath(file)}.`);
  },
});
