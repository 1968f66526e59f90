import assert from "node:assert/strict";
import { maskError, maskText, maskTexts } from "./masking.ts";
import { isHiddenColumn, maskRow } from "./personal_columns.ts";

const DEFAULTS = { show_emails: false, show_names: true };
const NO_NAMES = { show_emails: false, show_names: false };
const masked = (text) => maskText(text, DEFAULTS).replaceAll(/ [0-9a-f]{8}\)/g, ")");

const DETAILS = {
  "e-mail": [
    "jo.doe1984@example.com",
    "o'hara+shop@163.com",
    "o&#39;hara@example.org",
    "jö@bücher.de",
    "jo@@example..com",
    "jo@gmail",
    "jo@exam…",
    "jo%40example.com",
  ],
  phone: [
    "+44 20 7946 0958",
    "+12125550123",
    "(212) 555-0123",
    "212.555.0123",
    "030 1234567",
    "06 12 34 56 78",
  ],
  street: [
    "221B Baker Street",
    "350 5th Ave",
    "9 OLD MILL ROAD",
    "Mühlenstraße 5",
    "12 rue de la Paix",
    "Lindenweg 4",
    "Calle Mayor 3",
  ],
};

for (const [kind, details] of Object.entries(DETAILS)) {
  Deno.test(`each ${kind} becomes a mark, wherever it stands`, () => {
    for (const detail of details) {
      assert.equal(
        masked(`<td>${detail}</td> "to: ${detail}"`),
        `<td>(${kind})</td> "to: (${kind})"`,
        detail,
      );
    }
  });
}

Deno.test("bare digits are a phone number where the words before them say so", () => {
  const texts = ["Call me on 2125550123.", "Tel. 0301234567", "mobile: 98765432", "Phone 4006381333931"];
  assert.deepEqual(texts.map(masked), ["Call me on (phone).", "Tel. (phone)", "mobile: (phone)", texts[3]]);
});

Deno.test("figures, ids, products and servers are left alone", () => {
  const texts = [
    "+1234567.89 and +12.5% on 2026-01-05 10:00:00+02:00",
    "run 20260105-101500-ab12, order 112-1234567-1234567, invoice 100000123",
    "64 GB Flash Drive, 700c Carbon Road Bike, 3 Piece Street1",
    'viewBox="0 0 720 1200" d="M10.123,100.200L300.4000,5"',
    "npm:nodejs-polars@0.25.2 postgres://shop@db.example.com/shop",
  ];
  assert.deepEqual(texts.map(masked), texts);
});

Deno.test("one detail keeps one mark, and another gets another", () => {
  const [first, again, other] = ["a@b.com", "a@b.com", "c@b.com"].map((text) => maskText(text, DEFAULTS));
  assert.equal(first, again);
  assert.notEqual(first, other);
});

Deno.test("JSON inside a page stays valid", () => {
  assert.equal(
    JSON.parse(masked(String.raw`"\u003cjo@example.com\u003e\n1 Elm St"`)),
    "<(e-mail)>\n(street)",
  );
});

Deno.test("show_emails shows them", () => {
  const value = { text: ["jo@example.com, 1 Elm St"] };
  assert.deepEqual(maskTexts(value, { ...DEFAULTS, show_emails: true }), value);
});

Deno.test("an error loses the details in its stack and its cause too", () => {
  const error = new Error("cannot cast jo@example.com", { cause: new Error("jo@example.com") });
  assert.doesNotMatch(Deno.inspect(maskError(error, DEFAULTS)), /example\.com/);
});

Deno.test("a column is hidden by its name, however that is spelled", () => {
  const hidden = [
    "Billing Phone",
    "shipping_address",
    "Address1",
    "customerEmail",
    "E-Mail",
    "Straße",
    "payload",
  ];
  const shown = ["address_city", "product_name", "hotel", "first_name"];
  assert.deepEqual([...hidden, ...shown].filter((name) => isHiddenColumn(name, DEFAULTS)), hidden);
  assert.deepEqual(shown.filter((name) => isHiddenColumn(name, NO_NAMES)), ["first_name"]);
});

Deno.test("a failed check's example keeps its figures and loses the details", () => {
  const row = { order_id: "7", net: "-5.0000", phone: "2125550123", last_name: "Doe" };
  assert.deepEqual(maskRow(row, DEFAULTS), { ...row, phone: "(not shown)" });
  assert.deepEqual(maskRow(row, NO_NAMES), { ...row, phone: "(not shown)", last_name: "(not shown)" });
});
