import { tmpdir } from "node:os";
import { join } from "node:path";
import { choice, main } from "../lib/cli/command.ts";
import { SERVICES } from "../lib/services/list.ts";
import { Host } from "../lib/services/service.ts";
import { TillhouseError } from "../lib/workspace/errors.ts";

await main({
  name: "services",
  about:
    `Installs and starts a local server on loopback, or stops it. NAME is ${
      Object.keys(SERVICES).join(", ")
    }.\n` +
    "They are for trials and tests, not for real data. The variables to set go to stdout, ready for .env.",
  args: ["up|down", "NAME"],
  flags: {},
  async run(_, [verb, given]) {
    const isUp = choice("The first argument", verb, ["up", "down"]) === "up";
    const name = choice("NAME", given, Object.keys(SERVICES));
    // Not in the home folder, which Postgres cannot enter when root has to start it as another user.
    const folder = join(tmpdir(), `tillhouse-services-${Deno.uid()}`);
    await Deno.mkdir(folder, { recursive: true, mode: 0o711 });
    if ((await Deno.lstat(folder)).uid !== Deno.uid()) {
      throw new TillhouseError(`${folder} belongs to another user. Set TMPDIR.`);
    }
    const host = new Host(join(folder, name));
    if (!isUp) return console.log(await host.down() ? `Stopped ${name}.` : `${name} was not running.`);
    const { start, settings, note } = SERVICES[name];
    const env = await host.up(start);
    console.log(`# ${name} is running, with its logs in ${host.folder}. For .env or the environment:`);
    for (const [variable, value] of Object.entries(env)) console.log(`${variable}=${value}`);
    if (note) console.log(`# ${note}`);
    if (settings) console.log(`# For tillhouse.yml:\n${settings.replaceAll(/^/gm, "#   ")}`);
  },
});
