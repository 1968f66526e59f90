import { main, stopSignal, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { counted } from "../lib/present/format.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { stream } from "../lib/pipeline/stream.ts";
import { EXIT } from "../lib/workspace/errors.ts";
import { defaultHome } from "../lib/workspace/workspace.ts";

await main({
  name: "stream",
  about:
    "Consumes click events from Kafka into bronze, each exactly once, until it is stopped. The pipeline takes them on.\n" +
    "Exits with 3 if it had to report a recreated topic or lost offsets.",
  flags: {
    ...WORKSPACE_FLAG,
    once: { help: "Load what is there now, and exit." },
    brokers: { value: "HOST:PORT,…", help: "By default events.kafka.brokers, or TILLHOUSE_KAFKA_BROKERS." },
    topics: { value: "NAME,…", help: "By default events.kafka.topics, which is events." },
  },
  async run({ workspace, once, brokers, topics }) {
    // Real events must not land in the demo's lake, so the default workspace is named.
    const session = await openSession({ workspace: userPath(workspace) ?? defaultHome() });
    const options = {
      once,
      brokers: brokers?.split(","),
      topics: topics?.split(","),
      signal: stopSignal(),
      say: console.log,
    };
    const { messages, notices } = await stream(session, options);
    console.log(`Stopped after ${counted(messages, "message")}.`);
    return notices.length > 0 ? EXIT.refused : EXIT.done;
  },
});
