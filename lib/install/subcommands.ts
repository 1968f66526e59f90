/** The tasks, as subcommands of the installed command. */
import config from "../../deno.json" with { type: "json" };

export const SUBCOMMANDS: Record<string, string> = {
  init: "lays out a workspace",
  pipeline: "runs the notebooks: landing files become tables, dumps and reports",
  sql: "runs a read-only query",
  lab: "opens JupyterLab",
  inspect: "shows how a file would be read",
  quarantine: "lists or exports the rows that are held back",
  forget: "withdraws a delivery",
  anomalies: "lists or reviews unusual orders",
  export: "writes a dump or a gold table",
  pull: "copies tables from Postgres",
  stream: "consumes click events from Kafka",
  publish: "sends gold to Postgres",
  schedule: "runs the jobs on time",
  status: "shows the last runs and deliveries",
  verify: "proves the lake, and repairs it",
  backup: "writes an archive of the lake",
  restore: "opens such an archive",
  compact: "merges small files, and expires history",
  generate: "writes a demo shop",
  services: "starts or stops a local server for trials",
  bench: "measures speed",
};

export function overview(): string {
  const rows = Object.entries(SUBCOMMANDS).map(([name, about]) => `  ${name.padEnd(10)}  ${about}`);
  return [`Tillhouse ${config.version}`, "", "Usage: tillhouse COMMAND [--help]", "", ...rows].join("\n");
}

/** The permissions that the task of this name runs without. */
export function withheldFrom(name: string): ("net" | "run" | "ffi")[] {
  const flags = (config.tasks as Record<string, string>)[name].split(" ");
  return (["net", "run", "ffi"] as const).filter((one) =>
    !flags.includes("-A") && !flags.includes(`--allow-${one}`)
  );
}
