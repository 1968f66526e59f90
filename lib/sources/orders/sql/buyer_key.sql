/*
macro: buyer_key(feed, id)
about: The customer_key of a feed's buyer.
*/
private_key_of($id, 'orders', $feed)
