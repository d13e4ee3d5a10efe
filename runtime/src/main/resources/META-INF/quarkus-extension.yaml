name: Cerebral
metadata:
  keywords:
    - cerebral
    - state
    - signals
    - router
    - live-pages
  categories:
    - web
  status: experimental
  config:
    - quarkus.cerebral.
