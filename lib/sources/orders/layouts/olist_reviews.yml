title: Olist's reviews
marks: [review_id, order_id, review_score]
unless: [order_purchase_timestamp]
refusal: Reviews hold no sales, so move this file out of the landing folder.
