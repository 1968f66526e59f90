/** Adds a user's own rules to a contract. They are part of its definition, so a change re-judges every row. */
import { bareQuery } from "../../../engine/duckdb/user_query.ts";
import { raw, sql } from "../../../engine/sql.ts";
import type { Store } from "../../../engine/store.ts";
import type { TableSpec } from "../../../lake/table.ts";
import { messageOf, UsageError } from "../../../workspace/errors.ts";
import { SETTINGS_FILE } from "../../../workspace/settings.ts";
import type { Build, Outcome } from "../../node.ts";
import { inputOf } from "../input.ts";
import { derivedRows } from "../derived_rows.ts";
import { rulesOf } from "../judged_rows.ts";
import { refine } from "../refine.ts";
import type { ContractSpec, Rule } from "../spec.ts";
import { engineProblem, problemWith } from "./condition.ts";
import { rulesOfDataset } from "./settings.ts";

interface OwnRule extends Rule {
  title: string;
  /** Where its condition stands in the settings. */
  setting: string;
}

const mistakeIn = (setting: string, problem: string): UsageError =>
  new UsageError(`${SETTINGS_FILE}: ${setting}: ${problem}`);

async function checkedRules(spec: ContractSpec, silver: TableSpec, store: Store): Promise<OwnRule[]> {
  const blocks = spec.ownRules?.() ?? rulesOfDataset(store.context.settings, spec.source, spec.dataset);
  const rules: OwnRule[] = [];
  for (const [path, block] of Object.entries(blocks)) {
    for (const [title, { warn_if, quarantine_if }] of Object.entries(block ?? {})) {
      if (rulesOf(spec).some(([other]) => other === title) || rules.some((other) => other.title === title)) {
        throw mistakeIn(`${path}.${title}`, "The dataset has a rule of that name already. Choose another.");
      }
      const action = warn_if ? "warn" : "quarantine";
      const setting = `${path}.${title}.${action}_if`;
      const condition = bareQuery(warn_if ?? quarantine_if!);
      const columns = Object.entries(silver.columns).filter(([name]) => !name.startsWith("_"));
      const problem = await problemWith(store.duckdb, condition, Object.fromEntries(columns));
      if (problem) throw mistakeIn(setting, problem);
      const checked = raw(condition);
      rules.push({ title, setting, action, broken: sql`(${checked})` });
    }
  }
  return rules;
}

/** A condition may fail only on some value, as a cast does. This throws for the first rule that is to blame. */
async function blameRule(spec: ContractSpec, rules: readonly OwnRule[], build: Build): Promise<void> {
  const input = await inputOf(spec, build);
  if (input.batches.length === 0) return;
  const rows = derivedRows(spec, input, input.batches);
  for (const { setting, broken } of rules) {
    await build.store.rows(sql`select count(*) as n from ${rows} as delivered where ${broken}`).catch(
      (error) => {
        throw mistakeIn(setting, engineProblem(error));
      },
    );
  }
}

/** Builds a contract under its built-in rules and those of the settings. */
export async function refineWithOwnRules(
  spec: ContractSpec,
  silver: TableSpec,
  build: Build,
): Promise<Outcome> {
  const own = await checkedRules(spec, silver, build.store);
  if (own.length === 0) return await refine(spec, silver, build);
  const rules = Object.fromEntries(own.map((rule) => [rule.title, rule]));
  const ruled: ContractSpec = spec.grouping
    ? { ...spec, completedRules: rules }
    : { ...spec, rules: { ...spec.rules, ...rules } };
  try {
    return await refine(ruled, silver, build);
  } catch (error) {
    if (/^(Conversion|Invalid Input|Out of Range) Error|\[[A-Z_.]+\]/.test(messageOf(error))) {
      await blameRule(spec, own, build);
    }
    throw error;
  }
}
