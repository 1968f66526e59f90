title: Olist's payments
marks: [order_id, payment_sequential, payment_value]
unless: [order_purchase_timestamp]
refusal: Payments repeat the money of the order items, so move this file out of the landing folder.
