/*
macro: feed_setting(feed, name)
about: The path of a feed's setting, as a question names it.
*/
case when $feed = 'orders' then 'orders.' else 'orders.feeds.' || $feed || '.' end || $name
