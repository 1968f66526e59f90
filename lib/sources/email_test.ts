import assert from "node:assert/strict";
import { applySteps } from "../../testing/evaluate.ts";
import { cleanEmail, isEmail } from "./email.ts";

Deno.test("junk after an address's ending is removed", async () => {
  const junk = [".com;", ".com#4r", ".comm", '.com"', ".com.", ".com7", ".com)x", ".commm;"];
  const expected = {
    ...Object.fromEntries(junk.map((ending) => [`jo.comm@mail${ending}`, "jo.comm@mail.com"])),
    "a@b.co.uk;;": "a@b.co.uk",
    "a@shop.com.au#4r": "a@shop.com.au",
  };
  assert.deepEqual(await applySteps([cleanEmail], Object.keys(expected)), expected);
});

Deno.test("real endings, and text that is no address, stay as they are", async () => {
  const texts = [
    "a@shop.com.au",
    "a@my.company",
    "a@b.co.uk",
    "a@x.community",
    "o'neil+1@müller.de",
    "no address",
  ];
  const expected = Object.fromEntries(texts.map((text) => [text, text]));
  assert.deepEqual(await applySteps([cleanEmail], texts), expected);
});

Deno.test("only one well-formed address is valid", async () => {
  const expected = {
    "a.b@c.org": true,
    "é@müller.de": true,
    "a@b": false,
    "a b@c.org": false,
    "a@@c.org": false,
    "a..b@c.org": false,
  };
  assert.deepEqual(await applySteps([isEmail], Object.keys(expected)), expected);
});
