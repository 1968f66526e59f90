/*
macro: is_private_id(id, customer_key, email)
about: >-
  Whether a customer's id is a contact detail, or is what stands before the @ of their address. Any other
  id that their key hides may be one of those too, unless it is hidden only for looking like a user name.
*/
(
  is_contact_detail($id)
  or lower($id) = split_part(lower(coalesce($email, '')), '@', 1)
  or (contains($customer_key, ':hash:') and not is_user_name($id))
)
