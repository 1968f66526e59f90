# Most plugins let the user choose the columns. WooCommerce's reports leave out unpaid orders.
title: another WooCommerce order export
marks: [status, payment_method_title]
also_called:
  status: [order_status, post_status]
infers_columns: true
statuses:
  cancelled: [pending, wc-pending, pending payment, checkout-draft, wc-checkout-draft]
