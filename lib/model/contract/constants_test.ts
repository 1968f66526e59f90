import assert from "node:assert/strict";
import { name, render, sql } from "../../engine/sql.ts";
import { Constants, mayUse } from "./constants.ts";

const constants = new Constants(new Map([["tax", sql`cast(null as int)`]]));
const text = (part) => render(part, { settings: { currency: "tax" } });

Deno.test("a constant stands in place of its name, quoted or not, and also within a function", () => {
  const quoted = name("tax");
  const later = ({ settings }) => sql`tax || ${settings.currency}`;

  assert.equal(
    text(constants.inline(sql`f(tax, ${quoted}, ${later})`)),
    "f(cast(null as int), cast(null as int), cast(null as int) || 'tax')",
  );
});

Deno.test("a text, a longer name and a function's name are not taken for a constant", () => {
  const expression = sql`'tax' || ${"tax"} || tax_rate || order_tax || tax(1)`;

  assert.equal(text(constants.inline(expression)), "'tax' || 'tax' || tax_rate || order_tax || tax(1)");
});

Deno.test("a column that a step works out from the rows is no constant any more", () => {
  assert.equal(text(constants.with(new Map([["tax", undefined]])).inline(sql`tax`)), "tax");
});

Deno.test("an expression may use the columns that it names, and any if it holds a function", () => {
  const varying = new Set(["price"]);

  assert.equal(mayUse(sql`abs(${[name("price")]})`, varying), true);
  assert.equal(mayUse(sql`abs(${() => 1})`, varying), true);
  assert.equal(mayUse(sql`coalesce(tax, 'price', ${"price"})`, varying), false);
});
