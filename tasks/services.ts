import { choice, main } from "../lib/cli/command.ts";
import { serviceDown, serviceUp } from "../lib/cli/services.ts";
import { SERVICES } from "../lib/services/list.ts";

const NAMES = Object.keys(SERVICES);

await main({
  name: "services",
  about: `Installs and starts a local server on loopback, or stops it. NAME is ${NAMES.join(", ")}.\n` +
    "They are for trials and tests, not for real data. The variables to set go to stdout, ready for .env.",
  args: ["up|down", "NAME"],
  flags: {},
  async run(_, [verb, given]) {
    const isUp = choice("The first argument", verb, ["up", "down"]) === "up";
    const name = choice("NAME", given, NAMES);
    await (isUp ? serviceUp(name) : serviceDown(name));
  },
});
