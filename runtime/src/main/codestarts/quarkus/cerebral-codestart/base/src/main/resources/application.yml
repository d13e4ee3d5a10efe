quarkus:
  cerebral:
    strict: true
