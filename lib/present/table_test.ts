import assert from "node:assert/strict";
import { DISPLAY } from "./display.ts";
import { figures, pl, prose, table } from "./mod.ts";

const MARKUP = `<img src=x alt="a"> & 'b'`;
const ESCAPED = "&lt;img src=x alt=&quot;a&quot;&gt; &amp; &#39;b&#39;";

Deno.test("a table has plain headings, aligned numbers and a note when it is cut", () => {
  const sales = [
    { branch_id: 1001, net_amount: "1234.5000", units: 12000n, sold_at: "2024-03-10 02:30:00" },
    { branch_id: 1002, net_amount: null, units: 7, sold_at: "2024-03-11 00:00:00" },
    { branch_id: 1003, net_amount: "1.0000", units: 1, sold_at: null },
  ];
  const shown = table(sales, { limit: 2, labels: { units: "Sold" }, caption: "Branches" })[DISPLAY]();
  assert.deepEqual(String(shown["text/plain"]).split("\n"), [
    "Branches",
    "Branch ID  Net amount    Sold  Sold at",
    "1001         1,234.50  12,000  2024-03-10 02:30:00",
    "1002                –       7  2024-03-11 00:00:00",
    "Showing the first 2 of 3 rows.",
  ]);
  assert.match(String(shown["text/html"]), /<td class="num null"[^>]*>–<\/td>/);
});

Deno.test("a whole table has no note, and text that looks like a number is left as it is", () => {
  const frame = pl.DataFrame({ postal: ["05443"], version: ["1234.50"] });
  assert.equal(table(frame)[DISPLAY]()["text/plain"], "Postal  Version\n05443   1234.50");
});

Deno.test("text from the data stays text in HTML", () => {
  const displays = [
    table([{ [MARKUP]: MARKUP }], { caption: MARKUP }),
    figures([{ label: MARKUP, value: MARKUP, note: MARKUP }]),
    prose(MARKUP),
  ];
  const pages = displays.map((one) => String(one[DISPLAY]()["text/html"]));
  assert.deepEqual(pages.map((html) => html.split(ESCAPED).length - 1), [4, 3, 1]);
  assert.doesNotMatch(pages.join(""), /<img/);
});

Deno.test("without data there is nothing to show", () => {
  for (const empty of [table([]), figures([]), prose("")]) assert.deepEqual(empty[DISPLAY](), {});
});
