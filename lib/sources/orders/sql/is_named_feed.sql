/*
macro: is_named_feed(feed)
about: Whether the settings name a feed of orders, and so say that it is a shop of its own.
*/
($feed in (select feed from silver.named_order_feeds))
