import { AS_OF_FLAG, choice, JSON_FLAG, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import "../lib/cli/packages.ts";
import { runPipeline } from "../lib/cli/pipeline.ts";
import { consoleProgress, SILENT } from "../lib/cli/progress.ts";
import { printOutcome } from "../lib/cli/summary.ts";

await main({
  name: "pipeline",
  about: "Runs the notebooks headless: landing files become bronze, silver, gold, dumps and reports.\n" +
    "Exits with 0 when done, 1 on failure, 2 for a wrong call or setting, and 3 when a file was refused.",
  flags: {
    ...WORKSPACE_FLAG,
    ...AS_OF_FLAG,
    ...JSON_FLAG,
    engine: { value: "duckdb|spark", help: "What runs the SQL. By default the engine setting, or DuckDB." },
    "full-refresh": { help: "Rebuild silver and gold from bronze." },
  },
  async run(flags) {
    const engine = flags.engine === undefined
      ? undefined
      : choice("--engine", flags.engine, ["duckdb", "spark"] as const);
    const parameters = {
      workspace: userPath(flags.workspace),
      asOf: flags["as-of"],
      fullRefresh: flags["full-refresh"],
      engine,
    };
    const outcome = await runPipeline(parameters, flags.json ? SILENT : consoleProgress());
    if (flags.json) console.log(JSON.stringify(outcome));
    else printOutcome(outcome);
    return outcome.exitCode;
  },
});
