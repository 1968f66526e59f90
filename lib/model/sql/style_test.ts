import assert from "node:assert/strict";
import { styleFaults } from "./style.ts";

const faultsOf = (...lines) => styleFaults({ path: "a.sql", text: `-- About.\n${lines.join("\n")}\n` });

Deno.test("a query in the style has no fault, whatever its texts and calls hold", () => {
  assert.deepEqual(
    faultsOf("select", "  coalesce(a, 'B, C') as a,", "  b is distinct from c as d", "from t"),
    [],
  );
});

const FAULTS = {
  "SELECT a": "a.sql:2: Write SELECT in lower case.",
  "select * from (select a, b from t) as inside": "a.sql:2: Put one column on a line.",
  "select a from t group by 1": "a.sql:2: Name the column in place of its number.",
  "   select a": "a.sql:2: Indent by two spaces at a time.",
  [`select ${"a".repeat(104)}`]: "a.sql:2: Keep a line to 110 characters.",
};

for (const [query, fault] of Object.entries(FAULTS)) {
  Deno.test(`the style is enforced: ${fault}`, () => assert.deepEqual(faultsOf(query), [fault]));
}
