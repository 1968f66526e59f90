/** The tasks, as subcommands of the installed command. */
import config from "../../../deno.json" with { type: "json" };

const NEEDS_CHECKOUT = /^(check|install|package|test)\b/;

export const SUBCOMMANDS: Record<string, { description: string; command: string }> = Object.fromEntries(
  Object.entries(config.tasks).filter(([name]) => !NEEDS_CHECKOUT.test(name)),
);

export function overview(): string {
  const rows = Object.entries(SUBCOMMANDS).map(([name, task]) => `  ${name.padEnd(10)}  ${task.description}`);
  return [`Tillhouse ${config.version}`, "", "Usage: tillhouse COMMAND [--help]", "", ...rows].join("\n");
}

/** The permissions that the task of this name runs without. */
export function withheldFrom(name: string): ("net" | "run" | "ffi")[] {
  const flags = SUBCOMMANDS[name].command.split(" ");
  return (["net", "run", "ffi"] as const).filter((one) =>
    !flags.includes("-A") && !flags.includes(`--allow-${one}`)
  );
}
