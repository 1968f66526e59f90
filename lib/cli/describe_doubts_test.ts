import assert from "node:assert/strict";
import { describeDoubts } from "./describe_doubts.ts";
import { describeStatus } from "./status.ts";

const NONE = { agreement: { orders_compared: 0, orders_agreeing: 0 }, warnings: [], questions: [] };

const QUESTION = {
  source: "orders",
  feed: "web",
  file: "orders/web/a.csv",
  files: 3,
  question: "Is it so?",
  amount_at_stake: "1234.5000",
  currency: "EUR",
  setting: "orders.statuses",
};

Deno.test("a lake without doubts has nothing to say", () => {
  assert.deepEqual(describeDoubts(NONE), []);
});

Deno.test("a question names its money, its files and its setting", () => {
  assert.deepEqual(describeDoubts({ ...NONE, questions: [QUESTION] }), [
    "Question 1,234.50 EUR at stake in orders/web/a.csv and 2 more files (setting: orders.statuses)",
    "         Is it so?",
  ]);
});

Deno.test("a long list is cut, and says where the rest is", () => {
  const lines = describeDoubts({ ...NONE, questions: Array(7).fill(QUESTION) }, "Data health");
  assert.equal(lines.filter((line) => line.startsWith("Question")).length, 5);
  assert.equal(lines.at(-1), "         … and 2 more questions: see Data health.");
});

Deno.test("a file's text cannot drive the terminal", () => {
  const question = { ...QUESTION, file: "a\x1b[2J.csv", question: "Is\n\x1b[31m\u202eit?" };
  assert.doesNotMatch(describeDoubts({ ...NONE, questions: [question] }).join(""), /[\p{Cc}\u202e]/u);
});

Deno.test("status says that all is well only without a refused file or an open question", () => {
  const source = { source: "orders", last_delivery: null, hours_ago: null, held_back: 0, refused_files: 0 };
  const verdict = (changes) =>
    describeStatus({ runs: [], sources: [source], problems: [], ...NONE, ...changes }).split("\n").at(-1);
  assert.equal(verdict({}), "All is well.");
  assert.match(verdict({ questions: [QUESTION] }), /^The figures may be .* 1 open question\.$/);
  assert.match(verdict({ sources: [{ ...source, refused_files: 2 }] }), /^The figures .* 2 refused files\.$/);
});
