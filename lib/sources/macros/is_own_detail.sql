/*
macro: is_own_detail(id, email, phone)
about: Whether an id is what stands before the @ of its owner's address, or is their phone number.
*/
case
  when lower(split_part($email, '@', 1)) = lower($id) then not is_serial_id($id)
  when $id < 'A' and $phone is not null then is_same_phone($id, $phone)
  else false
end
