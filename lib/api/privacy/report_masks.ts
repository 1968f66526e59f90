/**
 * What a report reads differently when the pipeline runs it. A report may cut a held row short, or join a name to
 * other text, after which no pattern could find it. So these are masked in the tables, whatever the query.
 */
import type { ColumnMasks } from "../../engine/duckdb/user_query.ts";
import { quoteName, quoteText } from "../../engine/sql.ts";
import { quarantined } from "../../model/contract/audit_tables.ts";
import { readRollCall } from "../../pipeline/own_models/roll_call.ts";
import { type Session, withStore } from "../../pipeline/session.ts";
import { digest } from "../../workspace/digest.ts";
import { hidesAnything, MARK_SALT } from "../../workspace/masking.ts";
import { heldPayload } from "./held_payload.ts";

const WHOLE_NAMES = ["person_name", "customer_name", "full_name", "requester_name"];

/** There are none in Jupyter, nor for the stages and the models, whose results must not depend on them. */
export function reportMasks(session: Session): ColumnMasks | undefined {
  const { settings } = session.workspace;
  const isReport = readRollCall(session)?.notebook?.startsWith("notebooks/reports/");
  if (!isReport || !hidesAnything(settings)) return undefined;
  return async ({ name, fields, version }) => {
    if (name === quarantined.name) return { payload: await payloadMask(session, version) };
    const texts = fields.filter(({ type }) => type === "string").map((field) => field.name);
    return settings.show_names ? {} : nameMasks(texts);
  };
}

let lastMask: { key: string; payload: string } | undefined;

/** Working it out takes longer than a query does, so the reports of one run share it. */
async function payloadMask(session: Session, version: string): Promise<string> {
  const key = digest(session.run, session.workspace.settings, version);
  if (lastMask?.key !== key) lastMask = { key, payload: await withStore(session, heldPayload) };
  return lastMask.payload;
}

function pseudonymOf(name: string): string {
  const salt = quoteText(MARK_SALT);
  return `'Customer ' || left(md5(${salt} || ${name}), 10)`;
}

/** One name gets one pseudonym in every table, so joins and counts hold. */
function nameMasks(columns: readonly string[]): Record<string, string> {
  const masks: Record<string, string> = {};
  for (const column of WHOLE_NAMES) masks[column] = pseudonymOf(quoteName(column));
  const parts = ["first_name", "last_name"].filter((part) => columns.includes(part));
  const partList = parts.join(", ");
  for (const part of parts) {
    masks[part] = part === parts[0] ? pseudonymOf(`nullif(concat_ws(' ', ${partList}), '')`) : "null::text";
  }
  // Where a source has no ids, the name stands in.
  const hiddenId = pseudonymOf("customer_id");
  masks.customer_id = String
    .raw`if(regexp_matches(customer_id, '^[^0-9@]*$|\pL \pL'), ${hiddenId}, customer_id)`;
  return Object.fromEntries(Object.entries(masks).filter(([column]) => columns.includes(column)));
}
