/** Visits to the demo shop's web store: a search, a look, perhaps a cart, perhaps a purchase. */
import type { DemoPart } from "../demo/mod.ts";

const HISTORY_DAYS = 10;
const HISTORY_VISITS = 1000;
const HOUR_VISITS = 8;

const fields = (pairs: Record<string, string>): string =>
  `json_array(${
    Object.entries(pairs).map(([key, value]) => `json_object('key', '${key}', 'value', ${value})`).join(", ")
  })`;

const purchase = { total_amount: "price", payment_type: "payment", used_promo: "chance('promo', n) < 0.25" };

/** Each step: its event type, the visits that take it, and its fields. */
const STEPS: [string, string, Record<string, string>][] = [
  ["SEARCHED_KEYWORD", "is_lost or chance('searches', n) < 0.55", {
    keyword:
      "if(is_lost, pick('unsold', n, ['gift card', 'gift card', 'kayak', 'dog bed', 'espresso machine']), lower(split_part(product_name, ' ', -1)))",
    result_count: "if(is_lost, 0, 1 + roll('results', product_id, 12))",
  }],
  ["VIEW_PRODUCT", "not is_lost", { product_id: "sku" }],
  ["CHECKED_REVIEWS", "not is_lost and chance('reads', n) < 0.3", {
    product_id: "sku",
    total_reviews: "popularity",
  }],
  ["CHANGED_CART", "resolve < 0.36", { action: "'added'", product_id: "sku", new_total_items: "1" }],
  ["PURCHASED_ERROR", "resolve between 0.11 and 0.16", {
    ...purchase,
    error_type: "pick('error', n, ['card_declined', 'card_declined', 'insufficient_funds', 'timeout'])",
    error_message: "'The payment did not go through.'",
  }],
  ["PURCHASED_CANCELLED", "resolve between 0.16 and 0.2", {
    ...purchase,
    reason:
      "pick('reason', n, ['shipping too dear', 'shipping too dear', 'changed my mind', 'found it cheaper'])",
  }],
  ["PURCHASED_SUCCESS", "resolve < 0.13", purchase],
  ["ADDED_REVIEW", "resolve < 0.02", {
    product_id: "sku",
    rating: "3 + roll('stars', n, 3)",
    comment: "'Does what it says.'",
  }],
];

export const eventsDemo: DemoPart = async (shop) => {
  const { scale, hour } = shop.options;
  const history = Math.max(20, Math.round(HISTORY_VISITS * Math.sqrt(scale)));
  const [first, count] = hour === 0 ? [0, history] : [history + (hour - 1) * HOUR_VISITS, HOUR_VISITS];
  const start = hour === 0
    ? `demo_end() - to_seconds(600 + floor(pow(chance('visit time', n), 1.1) * ${
      HISTORY_DAYS * 86_400 - 600
    })::int)`
    : `hour_start(${hour}) + to_seconds(roll('visit time', n, 3000))`;
  const steps = STEPS.map(([type, takenBy, pairs], step) =>
    `select n, ${step} as step, '${type}' as event_type, ${
      fields(pairs)
    } as fields from visits where ${takenBy}`
  );
  await shop.writeLines(
    `events/${shop.delivery}.jsonl`,
    `with visits as (
      select *, ${start} as started_at, shopper('visit', n, 1) as person, chance('lost', n) < 0.08 as is_lost,
        if(is_lost, 1, chance('resolve', n)) as resolve, pick('visit payment', n, ['visa', 'visa', 'mastercard', 'paypal', 'amex']) as payment,
        pick('visit country', person, ['US en', 'US en', 'US en', 'US en', 'US es', 'DE de', 'DE de', 'GB en', 'FR fr', 'CA en']) as locale
      from range(${first}, ${first + count}) as numbers(n)
      join product_draws on pool = month(demo_end()) and slot = draw('visit product', n) join products on product_id = id
    )
    select json_object('country', locale[1:2], 'event_type', event_type, 'user_id', 'u' || person, 'session_id', 's' || n,
      'language', locale[4:5], 'timestamp', (started_at + to_seconds(40 * step + roll('pause', 8 * n + step, 30)))::text, 'fields', fields)::text
    from (${steps.join(" union all ")}) join visits using (n) order by n, step`,
  );
};
