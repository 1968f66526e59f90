/** What an order export's row is, whose it is and which currency it is in, as far as the row alone can tell. */
import { type Context, name, names, sql } from "../../engine/sql.ts";
import { bigint, date, flag, text } from "../../lake/columns.ts";
import { type DerivedColumn, working } from "../../model/contract/spec.ts";
import { workspaceCurrency } from "../currency.ts";
import { cleanEmail, isEmail } from "../email.ts";
import { unlessNobody } from "../guests.ts";
import { currencyNamedBy, isSharedSign, otherCurrencyOf, signIn } from "./currency_signs.ts";
import { CHARGE_KINDS, ORDER_AMOUNTS, ORDER_COLUMNS } from "./inputs.ts";
import { meaningOf } from "./statuses.ts";

type Step = Record<string, DerivedColumn>;

const TOTAL = String
  .raw`(?i)^\W*(grand |sub|order |net )?(totals?|totale|totaal|totaux|sum|summe|gesamt\w*|somme|suma|soma)\b`;

/** A row of totals has no date. It says that it is one, or it names neither an order nor a product. */
const isTotalRow = sql`sold_at is null and _problem is null and order_key is null and (
  matches(coalesce(_text_order_id, _text_sold_at, _text_sku, product_name), ${TOTAL})
  or coalesce(_text_order_id, _text_sold_at, _text_sku, product_name) is null)`;

/** A line with a negative amount is a return, unless it is named like a reduction. */
const REDUCTION =
  "(?i)discount|coupon|promo|voucher|rabat|gutschein|remise|r[ée]duction|descuento|desconto|sconto|korting";

export const amountText =
  sql`coalesce(_text_unit_price, _text_line_total, _text_line_gross, _text_line_total_charged)`;

const isCurrencyGiven = ({ settings }: Context): boolean => settings.isCurrencyGiven;
const statusMeaning = meaningOf(name("order_status"));
const isColumnASign = isSharedSign(name("currency"));
const columnCurrency = currencyNamedBy(name("currency"));
const signCurrency = currencyNamedBy(name("currency_sign"));
const guessedCurrency = otherCurrencyOf(name("currency_sign"), workspaceCurrency);
const amountSign = signIn(amountText);
const knownName = unlessNobody("customer_name");

/** A refund's rows repeat the amounts of the order that they lie within, which are not the refund's. */
const OWN_ORDER_AMOUNTS: Step = Object.fromEntries(
  Object.entries(ORDER_AMOUNTS).map(([column, { type, description }]) => {
    const amount = name(column);
    return [column, working({ type, description, as: sql`case when refund_id is null then ${amount} end` })];
  }),
);

/** The inputs from which all follows that an order's rows take from each other. */
const ORDER_FIELDS = names([
  "order_status",
  "status_meaning",
  "payment_status",
  "cancelled_at",
  "payment_method",
  "customer_id",
  "customer_name",
  "first_name",
  "last_name",
  "email",
  "country",
  "billing_country",
  "ship_city",
  "ship_state",
  "ship_postal_code",
]);

const AS_DELIVERED: Step = {
  ...OWN_ORDER_AMOUNTS,
  order_fields: working(bigint("A hash of its order's status, buyer and place, as this row gives them.", {
    as: sql`quick_hash(${ORDER_FIELDS}) >> 1`,
  })),
  source_system: text("The feed.", { as: sql`_feed` }),
  row_kind: text(
    "line, charge, order for a row that stands for a whole order, or ignored for one of no order.",
    {
      as: sql`case
      when row_type = 'ignore' or (${isTotalRow}) then 'ignored'
      when row_type = 'order' then 'order'
      when row_type in ('refund', 'adjustment', ${CHARGE_KINDS}) then 'charge'
      else 'line'
    end`,
    },
  ),
  is_named_goods: flag("Whether a setting or the layout says that the product is no charge.", {
    as: sql`coalesce(row_type = 'goods', false)`,
  }),
  is_malformed: working(flag("Whether its fields may have shifted.", { as: sql`_problem is not null` })),
  is_date_blank: working(flag("Whether it has no text for a date.", { as: sql`_text_sold_at is null` })),
  is_order_garbled: working(flag("Whether what the order's rows share cannot be read from this one.", {
    as: sql`_unreadable_order_discount or _unreadable_order_refund
      or coalesce(subtotal_is_discounted and _unreadable_order_subtotal, false)
      or coalesce(has_order_fields_once and _problem is not null, false)`,
  })),
  status_meaning: text("sale, cancelled, refunded, partly_refunded, return or unknown; null for no status.", {
    as:
      sql`case when cancelled_at is not null then 'cancelled' else coalesce(status_meaning, ${statusMeaning}) end`,
  }),
  payment_meaning: working(text("What the second status means.", { as: meaningOf(name("payment_status")) })),
  currency_sign: working(text("The sign in place of a currency, or beside the amount.", {
    as: sql`case
      when ${isColumnASign} then currency
      when not _has_plain_numbers and _problem is null then ${amountSign}
    end`,
  })),
  currency: working(text("What the currency column says.", {
    as: sql`case when not ${isColumnASign} then coalesce(${columnCurrency}, upper(currency)) end`,
  })),
  given_customer_id: working(
    text("The customer's id, unless it is a guest's.", { as: unlessNobody("customer_id") }),
  ),
  customer_name: {
    ...ORDER_COLUMNS.customer_name,
    as: sql`coalesce(${knownName}, nullif(concat_ws(' ', first_name, last_name), ''))`,
  },
  email: text("Their e-mail address, without junk after its ending.", { as: cleanEmail(name("email")) }),
  country: { ...ORDER_COLUMNS.country, as: sql`coalesce(country, billing_country)` },
  // Some exports put an apostrophe before a code that starts with 0, for spreadsheets.
  ship_postal_code: {
    ...ORDER_COLUMNS.ship_postal_code,
    as: sql`regex_replace(ship_postal_code, '^''', '')`,
  },
  channel: text("branch, online or b2b.", { as: sql`coalesce(channel, 'online')` }),
};

const localTime = ({ settings }: Context) => sql`from_utc(sold_at, ${settings.timezone})`;

const IDENTIFIED: Step = {
  // Without a number, a row's own values name its order, so that an overlapping export does not double it.
  order_id: {
    ...ORDER_COLUMNS.order_id,
    as: sql`case
      when row_kind = 'ignored' then null
      when lacks_order_id then 'row-' || substr(md5(concat_ws('|',
        cast(sold_at as string), sku, product_name, cast(quantity as string), given_customer_id, email, customer_name,
        cast(coalesce(unit_price, line_total, line_gross, line_total_charged) as string)
      )), 1, 16)
      else order_id
    end`,
  },
  product_id: text("The SKU, or else the name.", {
    as: sql`case when row_kind in ('line', 'charge') then coalesce(sku, _text_sku, product_name) end`,
  }),
  sold_on: working(date("The local day of the sale.", { as: localTime })),
  status_meaning: {
    ...AS_DELIVERED.status_meaning,
    as: sql`case
      when status_meaning = 'cancelled' then status_meaning
      when payment_meaning in ('cancelled', 'refunded', 'partly_refunded') then payment_meaning
      else status_meaning
    end`,
  },
  is_return: flag("Whether the row takes goods or money back.", {
    as: sql`coalesce(
      row_type = 'return' or status_meaning = 'return' or refund_id is not null or quantity < 0
      or case when coalesce(line_total, line_total_charged, line_gross, 0) < 0 or unit_price < 0
        then not matches(concat_ws(' ', sku, product_name), ${REDUCTION}) end,
      false)`,
  }),
  is_currency_stated: working(flag("Whether the row itself names its currency.", {
    as: sql`coalesce(currency, ${signCurrency}) is not null`,
  })),
  currency: {
    ...ORDER_COLUMNS.currency,
    as: sql`coalesce(currency, ${signCurrency}, feed_currency, ${guessedCurrency}, ${workspaceCurrency})`,
  },
  currency_doubt: text("unclear_sign or assumed, where neither the file nor a setting names the currency.", {
    as: sql`case
      when coalesce(currency, ${signCurrency}, feed_currency) is not null then null
      when ${guessedCurrency} is not null then 'unclear_sign'
      when not ${isCurrencyGiven} then 'assumed'
    end`,
  }),
  customer_id: {
    ...ORDER_COLUMNS.customer_id,
    as: sql`coalesce(
      given_customer_id,
      case when not is_placeholder_email(email) then lower(email) end,
      customer_name)`,
  },
  is_email_valid: flag("Whether the address is well formed; null if there is none.", {
    as: isEmail(name("email")),
  }),
};

export const ROW_MEANING: Step[] = [AS_DELIVERED, IDENTIFIED];
