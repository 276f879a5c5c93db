# Early warning. Nothing waits for this job, and it changes no pin in the repository.
# GitHub turns the schedule off after 60 days without activity: see docs/publishing.md.
name: Newest versions

on:
  schedule:
    - cron: "17 4 1 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  newest:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: Pin the newest versions, and list those that moved
        run: make constraints && git diff --unified=0
      - name: Build and test with them
        run: bash .ci/run book
