import { globSync } from "node:fs";
import { join, sep } from "node:path";
import config from "../deno.json" with { type: "json" };
import { main, userPath } from "../lib/cli/command.ts";
import { print } from "../lib/cli/print_rows.ts";
import { follow } from "../lib/services/follow.ts";
import { runProcess } from "../lib/workspace/process.ts";
import { EXIT, messageOf, UsageError } from "../lib/workspace/errors.ts";
import { PROJECT_ROOT } from "../lib/workspace/workspace.ts";

const LIMIT_SECONDS = 60 * 60;

const ALL = globSync("**/*_service_test.ts", { cwd: PROJECT_ROOT, exclude: config.exclude }).sort();

function testsIn(given: string): string[] {
  const path = userPath(given) + sep;
  const found = ALL.filter((file) => (join(PROJECT_ROOT, file) + sep).startsWith(path));
  if (found.length === 0) {
    throw new UsageError(`${given} holds no service test. They are:\n${ALL.join("\n")}`);
  }
  return found;
}

/** A process of its own, because the tests set environment variables. */
function start(args: string[]): { log: string; ended: Promise<number> } {
  const log = Deno.makeTempFileSync({ prefix: "tillhouse-services-", suffix: ".log" });
  const ended = runProcess([Deno.execPath(), "test", ...args], {
    seconds: LIMIT_SECONDS,
    log,
    cwd: PROJECT_ROOT,
    env: Deno.stdout.isTerminal() ? {} : { NO_COLOR: "1" },
  }).catch((error) => {
    console.error(messageOf(error));
    return EXIT.failed;
  });
  return { log, ended };
}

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
  async run({ filter }, paths) {
    const files = new Set(paths.length > 0 ? paths.flatMap(testsIn) : ALL);
    const flags = ["-A", "--no-check", ...filter ? [`--filter=${filter}`] : []];
    // Spark's tests take longer than all the others, and leave a core idle for much of that time.
    const lanes = [false, true].map((isSpark) =>
      [...files].filter((file) => file.includes("spark") === isSpark)
    );
    const runs = lanes.filter((lane) => lane.length > 0).map((lane) => start([...flags, ...lane]));
    const codes = [];
    for (const { log, ended } of runs) {
      await print(follow(log, ended));
      codes.push(await ended);
      await Deno.remove(log);
    }
    return codes.every((code) => code === 0) ? EXIT.done : EXIT.failed;
  },
});
