/*
macro: buyer_id(customer_id, customer_name, shared_email)
about: >-
  What identifies the buyer of an order line. Where only an address did, and many people share that address,
  it is their name.
*/
case when $shared_email is null then $customer_id else $customer_name end
