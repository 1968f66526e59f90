/** The erase task: shows whom it found, asks, erases them, and lists what is left to do. */
import { readDeliveries } from "../ingest/deliveries.ts";
import { Redactor } from "../ingest/erasures/redactor.ts";
import { findPerson, type Person } from "../pipeline/erase/find.ts";
import { distinct } from "../pipeline/erase/follow.ts";
import { clearHistory } from "../pipeline/erase/history.ts";
import { type Leftovers, leftoversOf } from "../pipeline/erase/leftovers.ts";
import { eraseStage } from "../pipeline/erase/stage.ts";
import { lakeAt } from "../pipeline/history.ts";
import { openSession, type Parameters, withStore } from "../pipeline/session.ts";
import { counted } from "../present/format.ts";
import { taskCall, TillhouseError, UsageError } from "../workspace/errors.ts";
import { lockWorkspace } from "../workspace/lock.ts";

export interface EraseEffects {
  say(line: string): void;
  /** Whether to go ahead with whom it has shown. */
  confirm(): boolean;
  /** Builds the own models that were emptied, and gives the messages about those that remain stale. */
  refill(parameters: Parameters): Promise<string[]>;
}

export async function erase(given: Parameters, addressOrId: string, effects: EraseEffects): Promise<void> {
  const { say } = effects;
  if (addressOrId.trim() === "") throw new UsageError("Expected an e-mail address or an id, found nothing.");
  const session = await openSession(given);
  const { workspace, run } = session;
  await lakeAt(session);
  using _lock = await lockWorkspace(workspace.root, run);

  const { person, leftovers } = await withStore(session, async (store) => {
    const person = await findPerson(store, addressOrId);
    const leftovers = await leftoversOf(store, workspace, person);
    // The rows of a forgotten delivery are still in the history.
    const mayBeElsewhere = leftovers.landing.length > 0 ||
      (await readDeliveries(store)).some(({ status }) => status === "forgotten");
    const isKnown = person.sightings.length > 0 || person.erasedAt !== undefined;
    if (!isKnown && !(person.known.length > 0 && mayBeElsewhere)) {
      throw new UsageError("Nobody has that address or id. gold.dim_customer lists the customers.");
    }
    return { person, leftovers };
  });
  describePerson(person).forEach((line) => say(line));
  if (!effects.confirm()) throw new TillhouseError("Nothing was changed.");

  const { rows, emptied, removedFiles } = await eraseStage(session, person);
  await clearHistory(session, new Redactor(person.marks));
  say(`Erased their details from ${counted(rows, "row")} of bronze, and from all that is built on it.`);
  say("Removed the lake's history, the reports and the run copies.");
  for (const path of removedFiles) say(`Removed ${path}.`);
  describeLeftovers(leftovers).forEach((line) => say(line));
  if (emptied.length > 0) {
    say(`Emptied ${emptied.join(", ")}, to be built again.`);
    for (const message of await effects.refill({ ...given, run })) say(message);
  }
  say(`The next ${taskCall("pipeline")} renews the dumps and reports, and Postgres if you publish to it.`);
}

function describePerson({ sightings, erasedAt, lookalikes }: Person): string[] {
  const lines = erasedAt ? [`They were erased on ${erasedAt.slice(0, 10)}. This repeats every step.`] : [];
  if (sightings.length === 0 && !erasedAt) {
    lines.push("No table holds that address now, but the lake's history or a landing file may.");
  }
  if (sightings.length > 0) lines.push("Found:");
  for (const [scope, own] of Map.groupBy(sightings, ({ scope }) => scope)) {
    const theirs = own.filter(({ is_theirs }) => is_theirs);
    const count = (some: typeof own): number => some.reduce((sum, one) => sum + Number(one.row_count), 0);
    const ids = distinct(theirs.map(({ customer }) => customer));
    const who = distinct([...theirs.map(({ name }) => name), ...theirs.map(({ address }) => address)]);
    const mentions = count(own) - count(theirs);
    const facts = [
      ...who,
      counted(count(theirs), "row"),
      ...mentions > 0 ? [`the address in ${counted(mentions, "other row")}`] : [],
    ];
    lines.push(`  ${ids.join(", ") || scope}: ${facts.join(", ")}`);
  }
  for (const id of lookalikes) {
    lines.push(
      `Left alone: ${id}, who has the same id. If that is them too, run ${taskCall("erase")} ${id}.`,
    );
  }
  return lines;
}

function describeLeftovers({ landing, backups, formerLake, notebooks }: Leftovers): string[] {
  const listed = (title: string, paths: string[]): string[] =>
    paths.length > 0 ? [title, ...paths.map((path) => `  ${path}`)] : [];
  return [
    ...listed("These landing files still hold them. Delete or edit them:", landing),
    ...listed("These backups still hold them. Make a new one, and delete these:", backups),
    ...listed(
      "These folders are left from before the lake moved, and may hold them. Delete them:",
      formerLake,
    ),
    ...listed("These notebooks still show them. Clear their outputs:", notebooks),
  ];
}
