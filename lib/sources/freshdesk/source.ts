import { source } from "../source.ts";
import { systemSettings } from "../systems/system.ts";
import { agents, customers, tickets } from "./tables.ts";

const contracts = [customers, agents, tickets];

/** The help desk's tables. */
export const freshdesk = source({
  name: "freshdesk",
  contracts,
  settings: systemSettings("freshdesk", contracts),
  demo: async () => (await import("./demo.ts")).freshdeskDemo,
});
