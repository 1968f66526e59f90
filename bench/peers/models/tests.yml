version: 2
models:
  - name: sales
    columns:
      - { name: transaction_id, data_tests: [unique] }
  - name: dim_customer
    columns:
      - { name: customer_key, data_tests: [unique] }
  - name: dim_product
    columns:
      - { name: product_key, data_tests: [unique] }
  - name: dim_branch
    columns:
      - { name: branch_key, data_tests: [unique] }
  - name: dim_sales_agent
    columns:
      - { name: agent_key, data_tests: [unique] }
  - name: dim_date
    columns:
      - { name: date_key, data_tests: [unique] }
  - name: fact_sales
    columns:
      - { name: sale_key, data_tests: [unique] }
      - name: customer_key
        data_tests:
          - relationships: { arguments: { to: "ref('dim_customer')", field: customer_key } }
      - name: product_key
        data_tests:
          - relationships: { arguments: { to: "ref('dim_product')", field: product_key } }
      - name: branch_key
        data_tests:
          - relationships: { arguments: { to: "ref('dim_branch')", field: branch_key } }
      - name: agent_key
        data_tests:
          - relationships: { arguments: { to: "ref('dim_sales_agent')", field: agent_key } }
      - name: date_key
        data_tests:
          - relationships: { arguments: { to: "ref('dim_date')", field: date_key } }
