import { AS_OF_FLAG, main, positive, stopSignal, userPath } from "../lib/cli/command.ts";
import { generate } from "../lib/cli/generate.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { eventsSettings } from "../lib/sources/events/settings.ts";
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
    kafka: {
      value: "TOPIC",
      help: "Write no files: send the shop's visits to this topic, at TILLHOUSE_KAFKA_BROKERS.",
    },
    rate: {
      value: "N",
      help: "With --kafka: events per second. Scale 1 has about 2,400, and 100 ten times as many.",
    },
    ...AS_OF_FLAG,
  },
  async run(flags) {
    const folder = userPath(flags.workspace);
    if (folder) await Deno.mkdir(folder, { recursive: true });
    const { workspace, asOf } = await openSession({ workspace: folder, asOf: flags["as-of"] });
    if (flags.kafka) {
      const { produce } = await import("../lib/cli/produce.ts");
      const { brokers } = eventsSettings.of(workspace.settings).kafka;
      const shop = { seed: number(flags.seed) ?? 1, scale: number(flags.scale) ?? 1, end: asOf };
      const sent = await produce({
        ...shop,
        topic: flags.kafka,
        brokers,
        rate: positive("--rate", flags.rate),
        signal: stopSignal(),
      });
      return console.log(`Sent ${sent} events to ${flags.kafka}.`);
    }
    if (!folder && !workspace.isFallbackDemo) {
      throw new UsageError(`${workspace.root} holds data. Name another --workspace for the demo.`);
    }
    const options = { seed: number(flags.seed), scale: number(flags.scale), append: flags.append, asOf };
    const { hour } = await generate(workspace.root, options);
    console.log(`Wrote the demo shop's ${hour === 0 ? "history" : `hour ${hour}`} to ${workspace.landing}`);
  },
});
