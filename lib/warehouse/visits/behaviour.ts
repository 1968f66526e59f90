import { sql } from "../../engine/sql.ts";
import { bigint, flag, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { events } from "../../sources/events/events.ts";

export const searches = model({
  name: "gold.searches",
  grain: "One row per keyword searched for.",
  key: ["keyword"],
  columns: {
    keyword: text("Trimmed, and in lower case."),
    searches: bigint("How often it was searched for."),
    searches_without_result: bigint("How often that found nothing."),
  },
  query: sql`
    select lower(clean_text(keyword)) as keyword, count(*) as searches, count(*) filter (where result_count = 0) as searches_without_result
    from ${events} as events where clean_text(keyword) is not null group by 1`,
});

// Events name no currency, so these marts count purchases and never add their amounts.
export const purchaseFailures = model({
  name: "gold.purchase_failures",
  grain: "One row per way in which purchases failed, and payment type.",
  key: ["outcome", "cause", "payment_type"],
  columns: {
    outcome: text("error or cancelled."),
    cause: text("The error's type, or the reason for cancelling."),
    payment_type: text("How it was to be paid."),
    attempts: bigint("How often."),
  },
  query: sql`
    select case when event_type = 'PURCHASED_ERROR' then 'error' else 'cancelled' end as outcome,
      coalesce(error_type, reason) as cause, payment_type, count(*) as attempts
    from ${events} as events where event_type in ('PURCHASED_ERROR', 'PURCHASED_CANCELLED') group by 1, 2, 3`,
});

export const promoUse = model({
  name: "gold.promo_use",
  grain:
    "One row for the purchases with a promotion, one for those without, and one for those that do not say.",
  key: ["promo"],
  columns: {
    promo: text("used, not used or unknown."),
    used_promo: flag("The same, as delivered."),
    attempts: bigint("Purchases tried."),
    purchases: bigint("Those that succeeded."),
  },
  query: sql`
    select case when used_promo then 'used' when not used_promo then 'not used' else 'unknown' end as promo, used_promo,
      count(*) as attempts, count_if(event_type = 'PURCHASED_SUCCESS') as purchases
    from ${events} as events where event_type in ('PURCHASED_SUCCESS', 'PURCHASED_ERROR', 'PURCHASED_CANCELLED') group by 1, 2`,
});
