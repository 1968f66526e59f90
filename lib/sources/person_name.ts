import { type Sql, sql } from "../engine/sql.ts";

/** A full name as two columns. The last word is the last name; a single word is the first. */
export const splitName = (fullName: Sql): { first_name: Sql; last_name: Sql } => ({
  first_name: sql`regex_replace(${fullName}, '\s+\S+$', '')`,
  last_name: sql`nullif(regexp_extract(${fullName}, '\s(\S+)$', 1), '')`,
});
