name: cerebral-codestart
ref: cerebral
type: code
tags: extension-codestart
metadata:
  title: Cerebral
  description: A counter for each visitor, on a live page at /counter. Open it in two tabs.
  path: /counter
language:
  base:
    dependencies:
      - io.quarkus:quarkus-qute
      - io.quarkus:quarkus-websockets-next
    test-dependencies:
      - org.jsoup:jsoup:1.22.2
  kotlin:
    dependencies:
      - com.fasterxml.jackson.module:jackson-module-kotlin
