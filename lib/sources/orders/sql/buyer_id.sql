/*
macro: buyer_id(customer_id, customer_name)
about: >-
  What identifies the buyer of an order line. Where only an address did, and many people share that address,
  it is their name.
*/
case
  -- Most shops have no such address, and counting first spares their rows the search.
  when (select count(*) from silver.shared_emails) > 0 and contains(
    (select ' ' || coalesce(sorted_list(shared_email, ' '), '') || ' ' from silver.shared_emails),
    ' ' || $customer_id || ' '
  ) then $customer_name
  else $customer_id
end
