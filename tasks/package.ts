import { join } from "node:path";
import { main, userPath } from "../lib/cli/command.ts";
import { RELEASE, writePackage } from "../lib/cli/install/product.ts";
import { PROJECT_ROOT } from "../lib/workspace/workspace.ts";

await main({
  name: "package",
  about: "Builds a package that installs on any machine with Deno.",
  flags: { out: { value: "DIR", help: "Where it goes. By default dist." } },
  async run({ out }) {
    console.log(`Wrote ${await writePackage(userPath(out) ?? join(PROJECT_ROOT, "dist"))}`);
    console.log(`To install it: tar -xzf ${RELEASE}.tar.gz && cd ${RELEASE} && deno task install`);
  },
});
