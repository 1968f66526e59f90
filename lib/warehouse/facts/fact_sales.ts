import { names, sql } from "../../engine/sql.ts";
import { flag, integer, money, text } from "../../lake/columns.ts";
import { everyRow } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { rowByRow } from "../../model/updates/row_by_row.ts";
import { view } from "../../model/view.ts";
import { salesFeeds } from "../../sources/list.ts";
import { CUSTOMER_COLUMNS, SALE_COLUMNS, UNKNOWN } from "../../sources/shapes.ts";
import { allSales, localTime, reportingCurrency } from "../all_sales.ts";
import { countryNames } from "../dimensions/country_names.ts";
import { converted, fxRates } from "../dimensions/fx_rates.ts";
import { auditKey, dimAudit } from "../dimensions/dim_audit.ts";
import { dimBranch } from "../dimensions/dim_branch.ts";
import { dimChannel } from "../dimensions/dim_channel.ts";
import { dimCountry } from "../dimensions/dim_country.ts";
import { dimDate, UNKNOWN_DATE } from "../dimensions/dim_date.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { dimSalesAgent } from "../dimensions/dim_sales_agent.ts";
import { dimTime, timeKey, UNKNOWN_TIME } from "../dimensions/dim_time.ts";

// A customer's segment follows from their sales, so importing the dimension would make a cycle.
const dimCustomer = {
  name: "gold.dim_customer",
  key: ["customer_key"],
  columns: { customer_key: CUSTOMER_COLUMNS.customer_key },
};

export const factSales = model({
  name: "gold.fact_sales",
  grain: "One row per order line that was really sold or returned, from every source.",
  key: ["sale_key"],
  partition: { column: "sold_at", by: "month" },
  columns: {
    ...SALE_COLUMNS,
    reporting_amount: money("The net amount in the workspace's currency; null where no rate is known."),
    is_return: flag("Whether the quantity is negative."),
    is_date_error: flag("Whether the date could not be read. Such a sale is dated 1900-01-01."),
    date_key: integer("The day as yyyymmdd, in the workspace's time zone.", { references: dimDate }),
    time_key: integer("The time as hhmm, in that zone.", { references: dimTime }),
    channel_key: text("How it was sold.", { references: dimChannel }),
    customer_key: text("Who bought it.", { references: dimCustomer }),
    product_key: text("What was sold.", { references: dimProduct }),
    agent_key: text("Who sold it.", { references: dimSalesAgent }),
    branch_key: text("Where it was sold.", { references: dimBranch }),
    country_key: text("The buyer's country.", { references: dimCountry }),
    audit_key: text("Which file and run it came from.", { references: dimAudit }),
  },
  checks: [everyRow("net = gross - discount", sql`net_amount = gross_amount - discount_amount`)],
  update: rowByRow(salesFeeds.map(({ lines }) => lines)),
  query: sql`
    with sales as (
      select *, ${localTime(sql`sold_at`)} as local_time,
        case when is_date_error then first_rated else least(cast(${
    localTime(sql`sold_at`)
  } as date), last_rated) end as rate_day
      from ${allSales} as sales
      left join (select currency, min(date) as first_rated, max(date) as last_rated from ${fxRates} as rates group by currency) as rated
        using (currency)
    )
    select ${names(Object.keys(SALE_COLUMNS), "sales")},
      case when sales.currency = ${reportingCurrency} then net_amount else ${
    converted(sql`net_amount`)
  } end as reporting_amount,
      quantity < 0 as is_return,
      coalesce(is_date_error, false) as is_date_error,
      case when is_date_error then ${UNKNOWN_DATE} else date_key_of(local_time) end as date_key,
      case when is_date_error then ${UNKNOWN_TIME} else ${timeKey(sql`local_time`)} end as time_key,
      channel as channel_key,
      coalesce(customer_key, ${UNKNOWN}) as customer_key,
      coalesce(product_key, ${UNKNOWN}) as product_key,
      coalesce(agent_key, ${UNKNOWN}) as agent_key,
      coalesce(branch_key, ${UNKNOWN}) as branch_key,
      coalesce(countries.country_key, ${UNKNOWN}) as country_key,
      ${auditKey} as audit_key
    from sales
    left join ${countryNames} as countries on countries.spelling = sales.country
    left join ${fxRates} as rates on rates.currency = sales.currency and rates.date = rate_day`,
});

export const factBranchSales = view({
  name: "gold.fact_branch_sales",
  grain: "One row per order line sold in a branch.",
  of: factSales,
  where: sql`channel = 'branch'`,
});

export const factOnlineSales = view({
  name: "gold.fact_online_sales",
  grain: "One row per order line sold online.",
  of: factSales,
  where: sql`channel = 'online'`,
});
