# Everything is installed into .venv on first use. It needs Go, a C compiler and Python 3.10+.
PYTHON ?= python3
BIN := .venv/bin
LIBRARY := python/topocount/libtopocount.so
SOURCES := go.mod setup.py $(shell find core capi -type f ! -name '*_test.go' ! -path '*/testdata/*')
NCI = "$$($(BIN)/python -c 'from rdkit import RDConfig; print(RDConfig.RDDataDir)')/NCI/first_5K.smi"
CORPUS = "$${TOPOCOUNT_CORPUS:?set it to the corpus folder}"
FUZZTIME ?= 30s

.PHONY: run test lint fuzz wheel notebook bench bench-go bench-extremes bench-features clean

run: $(LIBRARY)
	mkdir -p build
	$(BIN)/topocount describe $(NCI) -o build/nci.csv
	head -n 4 build/nci.csv

test: .venv/dev
	go test -race ./...
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

lint: .venv/dev
	@unformatted="$$(gofmt -l core capi)"; test -z "$$unformatted" || { echo "gofmt: $$unformatted"; exit 1; }
	go vet ./...
	go tool staticcheck ./...
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

fuzz:
	go test ./core -run '^$$' -fuzz FuzzBatch -fuzztime $(FUZZTIME)
	go test ./core/decompose -run '^$$' -fuzz FuzzReadPACE -fuzztime $(FUZZTIME)
	go test ./core/smiles -run '^$$' -fuzz FuzzRead -fuzztime $(FUZZTIME)

wheel: .venv/dev
	$(BIN)/python -m build

notebook: .venv/dev .venv/notebook
	$(BIN)/jupyter lab notebooks $(if $(filter 0,$(shell id -u)),--allow-root)

# make bench FILE=library.smi
bench: .venv/dev .venv/peers
	$(BIN)/python python/benchmarks/run.py $(if $(FILE),"$(FILE)")

bench-go:
	GOAMD64=v2 go test ./core/... -run '^$$' -bench .

bench-extremes: .venv/dev .venv/peers
	$(BIN)/python python/benchmarks/extremes.py $(CORPUS)

bench-features: .venv/dev
	$(BIN)/python python/benchmarks/features.py $(CORPUS)/molecules

clean:
	rm -rf .venv build dist python/*.egg-info $(LIBRARY)

.venv/created:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	touch $@

$(LIBRARY): $(SOURCES) pyproject.toml .venv/created
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev: $(LIBRARY)
	$(BIN)/python -m pip install --quiet --editable '.[sklearn,files,dask]' --group dev
	touch $@

.venv/notebook: pyproject.toml .venv/created
	$(BIN)/python -m pip install --quiet --group notebook
	touch $@

# A peer that will not install is reported by the benchmark.
.venv/peers: .venv/created
	-$(BIN)/python -m pip install --quiet goatd
	-$(BIN)/python -m pip install --quiet passagemath-graphs passagemath-flint
	touch $@
