/** For tests: one event as a line of JSON. */
export function event(
  event_type: string,
  session: string,
  timestamp: string,
  fields: Record<string, unknown> = {},
): string {
  const pairs = Object.entries(fields).map(([key, value]) => ({ key, value }));
  return JSON.stringify({
    country: "NO",
    event_type,
    user_id: "u",
    session_id: session,
    language: "nb",
    timestamp,
    fields: pairs,
  });
}
