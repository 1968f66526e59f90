/** The installed command. A task runs in this very process, so that signals and exit codes need no passing on. */
import { overview, SUBCOMMANDS, withheldFrom } from "../lib/cli/install/subcommands.ts";
import { CALLED_IN_VARIABLE, EXIT } from "../lib/workspace/errors.ts";
import { suggest } from "../lib/workspace/suggest.ts";

const name = Deno.args.shift() ?? "help";
if (["help", "--help", "-h", "--version"].includes(name)) {
  console.log(name === "--version" ? overview().split("\n")[0] : overview());
} else if (Object.hasOwn(SUBCOMMANDS, name)) {
  Deno.env.set(CALLED_IN_VARIABLE, Deno.cwd());
  for (const permission of withheldFrom(name)) Deno.permissions.revokeSync({ name: permission });
  await import(`./${name}.ts`);
} else {
  console.error(`${name} is not a command. ${suggest(name, Object.keys(SUBCOMMANDS))}`);
  Deno.exitCode = EXIT.usage;
}
