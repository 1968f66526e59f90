/** Visits to the demo shop's web store: a search, a look, perhaps a cart, perhaps a purchase. */
import type { DemoPart } from "../demo/mod.ts";

const HISTORY_DAYS = 10;
const HISTORY_VISITS = 1000;
const HOUR_VISITS = 8;

const LOCALES = "['US en', 'US en', 'US en', 'US en', 'US es', 'DE de', 'DE de', 'GB en', 'FR fr', 'CA en']";

/** One step of a visit. `takenBy` and the values of `fields` are SQL over a row of `visits`. */
interface Step {
  type: string;
  takenBy: string;
  fields: Record<string, string>;
}

const PURCHASE = { total_amount: "price", payment_type: "payment", used_promo: "chance('promo', n) < 0.25" };

const STEPS: Step[] = [
  {
    type: "SEARCHED_KEYWORD",
    takenBy: "is_lost or chance('searches', n) < 0.55",
    fields: {
      keyword: `case
        when is_lost then pick('unsold', n, ['gift card', 'gift card', 'kayak', 'dog bed', 'espresso machine'])
        else lower(split_part(product_name, ' ', -1))
      end`,
      result_count: "if(is_lost, 0, 1 + roll('results', product_id, 12))",
    },
  },
  {
    type: "VIEW_PRODUCT",
    takenBy: "not is_lost",
    fields: { product_id: "sku" },
  },
  {
    type: "CHECKED_REVIEWS",
    takenBy: "not is_lost and chance('reads', n) < 0.3",
    fields: { product_id: "sku", total_reviews: "popularity" },
  },
  {
    type: "CHANGED_CART",
    takenBy: "hesitation < 0.36",
    fields: { action: "'added'", product_id: "sku", new_total_items: "1" },
  },
  {
    type: "PURCHASED_ERROR",
    takenBy: "hesitation between 0.11 and 0.16",
    fields: {
      ...PURCHASE,
      error_type: "pick('error', n, ['card_declined', 'card_declined', 'insufficient_funds', 'timeout'])",
      error_message: "'The payment did not go through.'",
    },
  },
  {
    type: "PURCHASED_CANCELLED",
    takenBy: "hesitation between 0.16 and 0.2",
    fields: {
      ...PURCHASE,
      reason:
        "pick('reason', n, ['shipping too dear', 'shipping too dear', 'changed my mind', 'found it cheaper'])",
    },
  },
  {
    type: "PURCHASED_SUCCESS",
    takenBy: "hesitation < 0.13",
    fields: PURCHASE,
  },
  {
    type: "ADDED_REVIEW",
    takenBy: "hesitation < 0.02",
    fields: { product_id: "sku", rating: "3 + roll('stars', n, 3)", comment: "'Does what it says.'" },
  },
];

function eventsOf({ type, takenBy, fields }: Step, step: number): string {
  const pairs = Object.entries(fields)
    .map(([key, value]) => `json_object('key', '${key}', 'value', ${value})`)
    .join(", ");
  return `
    select n, ${step} as step, '${type}' as event_type, json_array(${pairs}) as fields
    from visits
    where ${takenBy}`;
}

export const eventsDemo: DemoPart = async (shop) => {
  const { scale, hour } = shop.options;
  const history = Math.max(20, Math.round(HISTORY_VISITS * Math.sqrt(scale)));
  const first = hour === 0 ? 0 : history + (hour - 1) * HOUR_VISITS;
  const end = hour === 0 ? history : first + HOUR_VISITS;
  // The last visit starts ten minutes before the history ends, so that all its events fall inside.
  const spanSeconds = HISTORY_DAYS * 86_400 - 600;
  const start = hour === 0
    ? `demo_end() - to_seconds(600 + floor(pow(chance('visit time', n), 1.1) * ${spanSeconds})::int)`
    : `hour_start(${hour}) + to_seconds(roll('visit time', n, 3000))`;
  const events = STEPS.map(eventsOf).join(" union all ");
  await shop.writeLines(
    `events/${shop.delivery}.jsonl`,
    `with visits as (
      select
        *,
        ${start} as started_at,
        shopper('visit', n, 1) as person,
        chance('lost', n) < 0.08 as is_lost,
        if(is_lost, 1, chance('resolve', n)) as hesitation,
        pick('visit payment', n, ['visa', 'visa', 'mastercard', 'paypal', 'amex']) as payment,
        pick('visit country', person, ${LOCALES}) as locale
      from range(${first}, ${end}) as numbers(n)
      join product_draws on pool = month(demo_end()) and slot = draw('visit product', n)
      join products on product_id = id
    ),
    events as (${events})
    select json_object(
      'country', locale[1:2],
      'event_type', event_type,
      'user_id', 'u' || person,
      'session_id', 's' || n,
      'language', locale[4:5],
      'timestamp', (started_at + to_seconds(40 * step + roll('pause', 8 * n + step, 30)))::text,
      'fields', fields
    )::text
    from events
    join visits using (n)
    order by n, step`,
  );
};
