# The settings of this workspace. All are optional; the manual's page "Settings and commands" lists the rest.
# To use one that is switched off, remove the "#" before it. Secrets go into .env, not here.

# The currency of the reports, and of sales that name none.
currency: USD

# The zone of times without an offset, and of days, such as Europe/Berlin.
timezone: UTC

# Whose public holidays the calendar marks: a country, or a region such as DE-BY.
#holidays: US

# What the engine may use before it spills to disk.
#memory: 4GB

# Your order exports, in data/landing/orders/. Known exports and common headers need no mapping.
# If a run asks a question about a file, it names the setting to add here.
#orders:
#  date_order: dmy # or mdy; needed only where every date could be either
#  stale_after_hours: 30 # status fails when no file has come for this long
#  columns:
#    order_id: Beleg
#    sold_at: Datum
#  statuses: { Collected: sale, Quote sent: cancelled }
#  charges: { shipping: [POSTAGE] } # products that are not sales
#  feeds:
#    london: { currency: GBP, timezone: Europe/London } # only for data/landing/orders/london/

# Fail a run, before gold changes, when more than this share of the new rows is held back.
#max_quarantined_percent: 5

# An order line is unusual when its quantity is this many deviations above its product's median.
#anomalies:
#  factor: 2

# When the schedule runs its jobs, as cron expressions.
#schedule:
#  pipeline: "0 * * * *"
#  backup: "0 2 * * *"
