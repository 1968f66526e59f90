import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { main, userPath } from "../lib/cli/command.ts";
import { install } from "../lib/cli/install/install.ts";

await main({
  name: "install",
  about: "Installs the tillhouse command, which has the tasks as subcommands and does not need this folder.",
  flags: {
    root: { value: "DIR", help: "The command goes into DIR/bin. By default DENO_INSTALL_ROOT, or ~/.deno." },
  },
  async run({ root = Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno") }) {
    const { home, command } = await install(userPath(root));
    console.log(`Installed ${command}, with its files in ${home}. To uninstall, remove both.`);
    if (!Deno.env.get("PATH")?.split(delimiter).includes(dirname(command))) {
      console.log(`Add ${dirname(command)} to your PATH.`);
    }
    console.log("Next: tillhouse init my-shop");
  },
});
