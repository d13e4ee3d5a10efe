name: Cerebral
metadata:
  short-name: cerebral
  keywords:
    - cerebral
    - state
    - state-management
    - signals
    - router
    - live-pages
    - liveview
    - server-side-rendering
    - forms
  categories:
    - web
  status: experimental
  config:
    - quarkus.cerebral.
  codestart:
    name: cerebral
    languages:
      - java
      - kotlin
    artifact: io.quarkiverse.cerebral:quarkus-cerebral:codestarts:jar:${project.version}
