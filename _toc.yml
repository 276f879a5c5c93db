format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/half_hour
      - file: book/playground
      - file: book/using
      - file: book/downloads
      - file: book/notation
      - file: book/paper_map
  - caption: The channel
    chapters:
      - file: book/one_relay
      - file: book/model
  - caption: Bounds
    chapters:
      - file: book/theorem1
      - file: book/theorem2
      - file: book/theorem3
      - file: book/coding
      - file: book/theorem4
      - file: book/signals
  - caption: Scheduling
    chapters:
      - file: book/algorithm1
      - file: book/algorithm2
      - file: book/algorithm3
      - file: book/four_nodes
  - caption: The figures
    chapters:
      - file: book/figure2
      - file: book/figure3
      - file: book/figure4
  - caption: Beyond the paper
    chapters:
      - file: book/duality
      - file: book/split_or_compress
      - file: book/how_close
      - file: book/average_power
      - file: book/fading
      - file: book/own_network
      - file: book/compare
  - caption: Back matter
    chapters:
      - file: book/claims
      - file: book/slides
      - file: book/teaching
      - file: book/reference
      - file: docs/homework
      - file: docs/command-line
      - file: docs/files
      - file: book/references
      - file: docs/contributing
        sections:
          - file: docs/publishing
          - file: docs/performance
