title: Olist's products
dataset: products
marks: [product_id, product_category_name, product_weight_g]
unless: [order_id]
columns:
  sku: product_id
  category: product_category_name
