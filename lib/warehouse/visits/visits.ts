import { type Sql, sql } from "../../engine/sql.ts";
import { bigint, flag, integer, text, timestamp } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { events } from "../../sources/events/events.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { localTime } from "../all_sales.ts";
import { countryNames } from "../dimensions/country_names.ts";
import { dimCountry } from "../dimensions/dim_country.ts";
import { dimDate } from "../dimensions/dim_date.ts";

/** The value in the visit's first event that has one, or in its last; equal times go by the event's id. */
const pick = (end: "min_by" | "max_by", column: Sql): Sql =>
  end === "min_by" ? sql`min_by(${column}, ${moment(column)})` : sql`max_by(${column}, ${moment(column)})`;
const moment = (column: Sql): Sql =>
  sql`case when ${column} is not null then cast(event_time as string) || ' ' || event_id end`;

export const visits = model({
  name: "gold.visits",
  grain: "One row per session_id.",
  key: ["session_id"],
  columns: {
    session_id: text("The visit."),
    user_id: text("Its first known user."),
    date_key: integer("The local day on which it began.", { references: dimDate }),
    country_key: text("Its first known country.", { references: dimCountry }),
    started_at: timestamp("Its first event, in UTC."),
    ended_at: timestamp("Its last."),
    events: bigint("How many it has."),
    has_view: flag("Whether a product was viewed."),
    has_cart: flag("Whether the cart was changed."),
    has_purchase: flag("Whether a purchase succeeded."),
    cart_items: integer("The items in the cart after its last change."),
  },
  checks: [
    sameTotals(["events"], sql`(select 1 as events from ${events} as events where session_id is not null)`),
  ],
  query: sql`
    with sessions as (
      select session_id, ${pick("min_by", sql`user_id`)} as user_id, ${
    pick("min_by", sql`country`)
  } as country,
        min(event_time) as started_at, max(event_time) as ended_at, count(*) as events,
        bool_or(event_type = 'VIEW_PRODUCT') as has_view, bool_or(event_type = 'CHANGED_CART') as has_cart,
        bool_or(event_type = 'PURCHASED_SUCCESS') as has_purchase, ${
    pick("max_by", sql`new_total_items`)
  } as cart_items
      from ${events} as events where session_id is not null group by session_id
    )
    select sessions.*, date_key_of(${
    localTime(sql`started_at`)
  }) as date_key, coalesce(country_key, ${UNKNOWN}) as country_key
    from sessions left join ${countryNames} as countries on countries.spelling = sessions.country`,
});

const isAbandoned = sql`has_cart and not has_purchase and coalesce(cart_items, 1) > 0`;

export const abandonedCarts = model({
  name: "gold.abandoned_carts",
  grain:
    "One row per visit that ended with items in its cart and no purchase. A visit still under way counts too.",
  key: ["session_id"],
  columns: {
    session_id: text("The visit."),
    user_id: text("Its user."),
    date_key: integer("The local day on which it began."),
    country_key: text("Its country."),
    ended_at: timestamp("Its last event, in UTC."),
    cart_items: integer("The items left."),
  },
  query: sql`select * from ${visits} as visits where ${isAbandoned}`,
});

export const funnel = model({
  name: "gold.funnel",
  grain: "One row per day and country. Each step counts only the visits that also took the steps before it.",
  key: ["date_key", "country_key"],
  columns: {
    date_key: integer("The local day on which the visits began."),
    country_key: text("Their country."),
    visits: bigint("All visits."),
    viewed: bigint("Those that viewed a product."),
    carted: bigint("Those that also changed the cart."),
    purchased: bigint("Those that also purchased."),
    all_purchases: bigint("Visits with a purchase, by any path."),
    abandoned: bigint("Visits that abandoned a cart."),
  },
  query: sql`
    select date_key, country_key, count(*) as visits, count_if(has_view) as viewed, count_if(has_view and has_cart) as carted,
      count_if(has_view and has_cart and has_purchase) as purchased, count_if(has_purchase) as all_purchases, count_if(${isAbandoned}) as abandoned
    from ${visits} as visits group by date_key, country_key`,
});
