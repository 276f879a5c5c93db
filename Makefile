PYTHON ?= python3
BIN := .venv/bin
PARALLEL := -n auto --dist loadfile --no-loadscope-reorder
PIN = $(BIN)/uv pip compile pyproject.toml --python-version 3.11 --quiet --no-annotate \
	--custom-compile-command "make constraints" $(if $(ONLY),$(ONLY:%=--upgrade-package %),--upgrade)
export DENO_NO_UPDATE_CHECK := 1
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book serve lectures test exhaustive engines lab refresh handouts pdf bench lint constraints clean

book: .venv/for-book  ## build the site, or the parts of it that have changed
	$(BIN)/python tools/build_book.py html

serve: .venv/for-book  ## show the site on this computer, so that its Run buttons work; PORT=8643 moves it
	$(BIN)/python tools/serve.py $(PORT)

lectures: .venv/for-book  ## only the slides, after make book; ONLY=overview picks decks
	$(BIN)/python tools/build_book.py lectures $(ONLY)

test: .venv/for-dev  ## unit tests, doctests, nbval and, with Chromium, the live figures
	$(BIN)/python -m pytest --nbval -m "not exhaustive" $(PARALLEL)

exhaustive: .venv/for-all  ## planted faults, the largest cases, and the built site
	$(BIN)/python -m pytest -m exhaustive $(PARALLEL)

engines: .venv/for-dev  ## the site in Firefox and WebKit, which .ci/browsers installs
	$(BIN)/python -m pytest tests/engines

lab: .venv/for-lab  ## open the chapters live
	$(BIN)/python tools/lab.py

refresh: .venv/for-book  ## store new outputs after a deliberate change; ONLY=figure2 picks chapters
	$(BIN)/python tools/refresh.py $(ONLY)

handouts: .venv/for-book  ## student notebooks, without solutions
	$(BIN)/python tools/handouts.py _build/handouts

pdf: .venv/for-book  ## needs TeX: see docs/publishing.md
	$(BIN)/python tools/build_book.py pdf

bench: .venv/for-dev  ## ONLY=solvers picks parts
	$(BIN)/python tools/bench.py $(ONLY)

lint: .venv/for-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	cd tools && ../$(BIN)/lint-imports --no-cache ../pyproject.toml
	$(BIN)/deno lint
	$(BIN)/deno fmt --check
	$(BIN)/deno check

constraints: .venv/for-dev  ## pin the newest versions; ONLY=sphinx moves just some
	$(PIN) --all-extras --universal --output-file constraints.txt
	$(PIN) --group oldest --resolution lowest-direct --output-file .ci/oldest.txt

clean:  ## keeps your copies of the chapters in _lab and your classes in _homework
	rm -rf _build

.venv/for-book: pyproject.toml constraints.txt
	$(PYTHON) tools/install.py book
	@touch $@

.venv/for-lab: pyproject.toml constraints.txt
	$(PYTHON) tools/install.py book,lab
	@touch $@ .venv/for-book

.venv/for-dev: pyproject.toml constraints.txt
	$(PYTHON) tools/install.py book,dev
	@touch $@ .venv/for-book

.venv/for-all: pyproject.toml constraints.txt
	$(PYTHON) tools/install.py book,dev,lab
	@touch $@ .venv/for-book .venv/for-dev .venv/for-lab
