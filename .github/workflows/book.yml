name: Book

on:
  push:
  pull_request:

permissions:
  contents: read

# The runner is pinned, since the browsers' packages change their names between releases.
jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: make lint, book, test and handouts, then the installed package
        run: bash .ci/run book
      # If this fails, the site goes out without the PDF.
      - name: Add the PDF to the site's downloads
        continue-on-error: true
        run: |
          sudo apt-get update
          sudo apt-get install --yes latexmk texlive-xetex texlive-latex-extra \
              texlive-fonts-recommended fonts-freefont-otf tex-gyre
          make pdf
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  # A failure here marks the run, but does not hold up the site.
  engines:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: The site in Firefox and WebKit
        run: bash .ci/run engines

  deploy:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: check
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
