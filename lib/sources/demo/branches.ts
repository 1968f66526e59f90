import { weightedDraws } from "./random.ts";

/** Id, location, class, its share of the trade, and whether it opens just as the history ends. */
const PLACES = `
  (1, 'Seattle', 'A', 24, false), (2, 'Denver', 'A', 20, false), (3, 'Portland', 'A', 16, false),
  (4, 'Austin', 'B', 13, false), (5, 'Minneapolis', 'B', 10, false), (6, 'Boston', 'B', 9, false),
  (7, 'Nashville', 'C', 5, false), (8, 'Boise', 'C', 3, false), (9, 'Raleigh', 'C', 6, true)`;

const POOLS = `
  select pool, branch_id as id, weight from branches, range(2) as pools(pool) where pool = 1 or not is_new`;

const BRANCH_DRAWS = weightedDraws("branch_draws", POOLS);

/**
 * `branches` and their `agents`, three each. `branch_draws` has pool 0 for the history, and pool 1, with
 * the new branch, for the hours after it. `agent_at(topic, n, branch_id)` is who served; some sell more.
 */
export const BRANCHES = `
  create table branches as
  select
    *,
    case
      when is_new then demo_end()::date - 7
      else demo_start() - (4000 - 400 * branch_id + roll('opened', branch_id, 300))::int
    end as opened_on
  from (values ${PLACES}) as places(branch_id, location, class, weight, is_new);

  ${BRANCH_DRAWS};

  create table agents as
  select
    3 * (branch_id - 1) + desk as agent_id,
    branch_id,
    is_new,
    given_name('agent', agent_id) || ' ' || family_name('agent', agent_id) as agent_name,
    opened_on + roll('hired', agent_id, greatest(0, demo_start() - opened_on))::int as hired_on
  from branches, range(1, 4) as desks(desk);

  create macro agent_at(topic, n, branch_id) as 3 * (branch_id - 1) + pick(topic, n, [1, 1, 1, 2, 2, 3])`;
