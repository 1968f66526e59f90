/** The demo shop's tills: hourly deliveries of branches, agents and sales, about one line in 100 faulty. */
import type { DemoPart, DemoShop } from "../demo/mod.ts";

const HISTORY_LINES = 10_000;
const HOUR_LINES = 10;
const LEAST_HOUR_LINES = 50;
const FILE_LINES = 500_000;

/** Sales are numbered from 0 in the history, and from a multiple of this in each appended hour. */
const HOUR_STRIDE = 10_000_000_000;

const HEADER = "transaction_date,transaction_id,customer_id,customer_fname,customer_lname,customer_email," +
  "sales_agent_id,branch_id,product_id,product_name,product_category,offer_1,offer_2,offer_3,offer_4,offer_5," +
  "units,unit_price,is_online,payment_method,shipping_address";

/** Every 2,000 sales hold exactly these faults, so that even a small shop shows each kind. */
const FAULT = `list_concat(repeat(['email junk'], 10), [
  'bad email', 'no city', 'two offers', 'zero units', 'fractional units', 'text units', 'no id', 'extra field',
  'repeated', 'corrected'
])[1 + (n * 617 + roll('fault', n // 2000, 2000)) % 2000]`;

/** The rows of a file: each sale `n`, then again further down if it is repeated or corrected. */
const entries = (first: number, last: number): string => `
  with sales as (select n, ${FAULT} as fault from range(${first}, ${last}) as numbers(n))
  select n, 2 * n as position, nullif(fault, 'corrected') as fault from sales
  union all
  select n, 2 * n + 81, fault from sales where fault in ('repeated', 'corrected')`;

/**
 * What was sold, as a function of `n` alone. The history's last few sales are at the new branch, which
 * the master files first list an hour later.
 */
function sales(rows: string, history: number): string {
  const firstEarlySale = history - Math.max(3, Math.round(history / 2000));
  return `
    with placed as (
      select
        *,
        n // ${HOUR_STRIDE} as hour,
        least(1, (n + 0.5) / ${history}) as progress,
        hour = 0 and n >= ${firstEarlySale} as is_early
      from (${rows})
    ),
    dated as (
      select
        placed.*,
        if(hour = 0, day, hour_start(hour)::date) as sold_on,
        not is_early and (fault is not distinct from 'no city' or chance('online', n) < 0.28 + 0.14 * progress)
          as is_online,
        case when chance('has offer', n) < if(month(sold_on) >= 11, 0.48, 0.28)
          then pick('offer', n, [1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5])
        end as offer
      from placed
      asof join calendar on progress >= share_before
    )
    select
      dated.*,
      people.*,
      products.*,
      case
        when is_early then (select min(branch_id) from branches where is_new)
        when not is_online then places.id
      end as branch_id,
      usual_units('till', n, price) as units
    from dated
    join people on person = shopper('till', n, progress)
    join product_draws as goods on goods.pool = month(sold_on) and goods.slot = draw('product', n)
    join products on product_id = goods.id
    join branch_draws as places on places.pool = least(hour, 1) and places.slot = draw('branch', n)`;
}

const OFFER_FLAGS = [1, 2, 3, 4, 5]
  .map((offer) => `if(offer = ${offer} or (fault = 'two offers' and ${offer} in (2, 4)), 'True', '')`)
  .join(", ");

/** The sales as lines of CSV, spoiled as their faults say. */
const csvLines = (sold: string): string => `
  select concat_ws(',',
    strftime(sold_on, '%Y-%-m-%-d'),
    if(fault = 'no id', '', 'trx-' || (100000000000 + n)),
    10001 + person,
    first_name,
    last_name,
    case fault
      when 'email junk' then email || pick('junk', n, [';', '!', '#7k', '>', '?x', '~'])
      when 'bad email' then replace(email, '@', pick('bad email', n, ['', ' at ', '@@']))
      else email
    end,
    coalesce(agent_at('agent', n, branch_id)::text, ''),
    coalesce(branch_id::text, ''),
    product_id,
    product_name,
    category,
    ${OFFER_FLAGS},
    case fault
      when 'zero units' then '0'
      when 'fractional units' then units || '.5'
      when 'text units' then pick('text units', n, ['two', 'several', 'a dozen'])
      when 'corrected' then (units + 1)::text
      else units::text
    end,
    price,
    if(is_online, 'yes', 'no'),
    if(is_online,
      pick('payment', n, ['Credit Card', 'Credit Card', 'Credit Card', 'PayPal', 'PayPal', 'Stripe']),
      pick('payment', n, ['Credit Card', 'Credit Card', 'Cash'])),
    if(is_online, concat_ws('/', street, if(fault = 'no city', '', city), state, postal_code), ''),
    case when fault = 'extra field' then 'gift wrap' end
  )
  from (${sold})
  order by position`;

async function deliver(shop: DemoShop, folder: string, rows: string, history: number): Promise<void> {
  const isListed = "demo_hour() > 0 or not is_new";
  await shop.writeCsv(
    `retail/${folder}/branches.csv`,
    `select branch_id, location, opened_on as establish_date, class from branches where ${isListed} order by 1`,
  );
  await shop.writeCsv(
    `retail/${folder}/sales_agents.csv`,
    `select agent_id as sales_person_id, agent_name as name, strftime(hired_on, '%Y-%-m-%-d') as hire_date
    from agents where ${isListed} order by 1`,
  );
  await shop.writeLines(`retail/${folder}/sales_transactions.csv`, csvLines(sales(rows, history)), HEADER);
}

/** Writes the history to `retail/history-001` and onwards, or one hour to a folder such as `retail/hour-0001`. */
export const retailDemo: DemoPart = async (shop: DemoShop): Promise<void> => {
  const { scale, hour } = shop.options;
  const history = Math.max(1, Math.round(scale * HISTORY_LINES));
  if (hour > 0) {
    const first = hour * HOUR_STRIDE;
    const lines = Math.max(LEAST_HOUR_LINES, Math.round(scale * HOUR_LINES));
    // Each hour opens by correcting one sale of the history.
    const corrected = history - 1 - (hour * 11) % history;
    const newRows = entries(first, first + lines);
    const rows = `${newRows} union all select ${corrected}, -1, 'corrected'`;
    return await deliver(shop, shop.delivery, rows, history);
  }
  for (let first = 0; first < history; first += FILE_LINES) {
    const folder = `history-${String(first / FILE_LINES + 1).padStart(3, "0")}`;
    await deliver(shop, folder, entries(first, Math.min(history, first + FILE_LINES)), history);
  }
};
