import { AS_OF_FLAG, main, userPath } from "../lib/commands/command.ts";
import { generate } from "../lib/commands/generate.ts";
import { openSession } from "../lib/shop/session.ts";
import { UsageError } from "../lib/workspace/errors.ts";

const number = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : Number(text);

await main({
  name: "generate",
  about:
    "Writes a seeded demo shop into a workspace's landing folder: two years of history, up to the as-of day.",
  flags: {
    workspace: {
      value: "DIR",
      help: "A new or empty folder, or one with a demo shop. By default data/demo.",
    },
    seed: { value: "N", help: "The same seed, scale and as-of day give the same files. 1 unless given." },
    scale: { value: "N", help: "1 is about 10,000 retail lines, and 1000 about ten million." },
    append: { help: "Add the shop's next hour." },
    ...AS_OF_FLAG,
  },
  async run(flags) {
    const folder = userPath(flags.workspace);
    if (folder) await Deno.mkdir(folder, { recursive: true });
    const { workspace, asOf } = await openSession({ workspace: folder, asOf: flags["as-of"] });
    if (!folder && !workspace.isFallbackDemo) {
      throw new UsageError("The project holds data. Name a --workspace for the demo.");
    }
    const options = { seed: number(flags.seed), scale: number(flags.scale), append: flags.append, asOf };
    const { hour } = await generate(workspace.root, options);
    console.log(`Wrote the demo shop's ${hour === 0 ? "history" : `hour ${hour}`} to ${workspace.landing}`);
  },
});
