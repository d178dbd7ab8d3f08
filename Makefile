PREFIX ?= /usr/local
DESTDIR ?=

.PHONY: build run test test-windows test-speech lint race bench install dist clean

# One go command builds both programs, so that they share the work.
build:
	@scripts/need.sh build
	@echo "Building dtbmeta and dtbmeta-gui. The first build takes a few minutes."
	go build -o . ./cmd/dtbmeta ./cmd/dtbmeta-gui

run: build
	@scripts/run.sh

test:
	@scripts/need.sh build test
	go test -timeout 30m ./...

test-windows:
	@scripts/test-windows.sh

# No other copy of Orca may be running.
test-speech:
	@scripts/need.sh build test-speech
	DTBMETA_TEST_SPEECH=1 go test -count=1 -v -run TestOrca ./cmd/dtbmeta-gui

lint:
	@scripts/need.sh build
	@scripts/lint.sh
	GOOS=windows CGO_ENABLED=0 go vet -tags ci ./...

race:
	@scripts/need.sh build test
	@scripts/race.sh

bench: build
	@scripts/need.sh test bench
	@scripts/bench.sh

install: build
	@scripts/install.sh "$(DESTDIR)$(PREFIX)" "$(PREFIX)"

# SYSTEMS=linux or SYSTEMS=windows makes the packages of one system.
dist:
	@scripts/dist.sh $(SYSTEMS)

clean:
	rm -rf dtbmeta dtbmeta-gui dist
