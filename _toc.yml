format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/half_hour
      - file: book/playground
      - file: book/using
        title: Using the book
      - file: book/downloads
      - file: book/notation
      - file: book/paper_map
        title: Map of the paper
  - caption: The channel
    chapters:
      - file: book/one_relay
        title: One relay
      - file: book/model
        title: The model
  - caption: Bounds
    chapters:
      - file: book/theorem1
      - file: book/theorem2
        title: Theorem 2, corrected
      - file: book/theorem3
        title: "Theorem 3: decode-forward"
      - file: book/coding
        title: The code
      - file: book/theorem4
        title: "Theorem 4: the schedule"
      - file: book/signals
  - caption: Scheduling
    chapters:
      - file: book/algorithm1
        title: "Algorithm 1: any maximin"
      - file: book/algorithm2
        title: "Algorithm 2: the first few"
      - file: book/algorithm3
        title: "Algorithm 3: all at once"
      - file: book/four_nodes
        title: Four nodes
  - caption: The figures
    chapters:
      - file: book/figure2
        title: "Figure 2: where relays go"
      - file: book/figure3
        title: "Figure 3: the best schedule"
      - file: book/figure4
        title: "Figure 4: longer lines"
      - file: book/your_radios
        title: Your own radios
  - caption: Beyond the paper
    chapters:
      - file: book/duality
        title: Large networks
      - file: book/split_or_compress
      - file: book/how_close
      - file: book/average_power
        title: Saving power
      - file: book/fading
        title: Fading links
      - file: book/own_network
      - file: book/compare
  - caption: Back matter
    chapters:
      - file: book/claims
      - file: book/slides
      - file: book/teaching
      - file: book/reference
        sections:
          - file: book/reference/networks
          - file: book/reference/rates
          - file: book/reference/scheduling
          - file: book/reference/schemes
          - file: book/reference/results
          - file: book/reference/channels
          - file: book/reference/coding
          - file: book/reference/paper
          - file: book/reference/widgets
          - file: book/reference/plots
          - file: book/reference/answers
      - file: docs/homework
        title: Homework files
      - file: docs/command-line
      - file: docs/files
      - file: book/references
        title: References and citing
      - file: docs/contributing
        sections:
          - file: docs/publishing
          - file: docs/performance
