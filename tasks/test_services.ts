import { main } from "../lib/cli/command.ts";
import { runServiceTests } from "../lib/cli/service_tests.ts";

await main({
  name: "test:services",
  about:
    "Runs the *_service_test.ts files, which test Tillhouse against other real programs: all, or those\n" +
    "in the given files and folders. They need python3, and install the rest once, into TILLHOUSE_CACHE\n" +
    "(by default ~/.cache/tillhouse).",
  args: ["[PATH...]"],
  flags: {
    filter: { value: "TEXT", help: "Only tests whose name holds this text, or matches this /pattern/." },
  },
  run: ({ filter }, paths) => runServiceTests(paths, filter),
});
