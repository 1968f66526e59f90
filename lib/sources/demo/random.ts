import { quoteText } from "../../engine/sql.ts";

const SLOTS = 10_000;

/**
 * Chance as a pure function of the seed, a topic and a row number, so that a row comes out the same on
 * any thread, in any file and in any later hour. Different topics are independent.
 *
 * - `chance(topic, n)`: from 0 up to, but not including, 1.
 * - `roll(topic, n, sides)`: a whole number from 0 up to, but not including, `sides`.
 * - `pick(topic, n, choices)`: one item of a list.
 * - `draw(topic, n)`: a `slot` of a table made by `weightedDraws`.
 */
export const RANDOM = `
  create macro chance(topic, n) as
    (hash(xor(hash(n::bigint), hash(demo_seed() || '/' || topic))) >> 11)::double / 9007199254740992;
  create macro roll(topic, n, sides) as floor(chance(topic, n) * sides)::bigint;
  create macro pick(topic, n, choices) as choices[1 + roll(topic, n, len(choices))];
  create macro draw(topic, n) as roll(topic, n, ${SLOTS})`;

/**
 * SQL that creates the table `name`, where each `id` of `choices` fills slots in proportion to its
 * `weight`, apart for each `pool`. A join on the pool and `slot = draw(…)` is then a weighted choice.
 */
export function weightedDraws(name: string, choices: string): string {
  // Weights become whole numbers, as a sum of floats depends on the order that threads add them in.
  return `
    create table ${name} as
    with whole as (
      select pool, id, round(weight * 1000)::bigint as weight from (${choices})
    ),
    running as (
      select
        *,
        sum(weight) over (partition by pool order by id) as upto,
        sum(weight) over (partition by pool) as total
      from whole
    )
    select
      pool,
      id,
      unnest(range(((upto - weight) * ${SLOTS} // total)::bigint, (upto * ${SLOTS} // total)::bigint)) as slot
    from running`;
}

/** A SQL list of the comma-separated names in `text`. */
export function listOf(text: string): string {
  const items = text.split(",").map((name) => quoteText(name.trim())).join(", ");
  return `[${items}]`;
}
