VERSION ?= $(shell git describe --tags --always)
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
FUZZTIME ?= 2m
SOAK ?= 3000

.PHONY: release compare profile bench fuzz soak test-windows golden picture

# An archive for each platform in dist/, with the committed README and manual.
release:
	@set -e; for platform in $(PLATFORMS); do \
	  os=$${platform%-*}; name=paso-$(VERSION)-$$platform; binary=paso; format=tar.gz; \
	  if [ $$os = windows ]; then binary=paso.exe; format=zip; fi; \
	  CGO_ENABLED=0 GOOS=$$os GOARCH=$${platform#*-} \
	    go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)' -o dist/$$binary .; \
	  git archive --prefix=$$name/ --add-file=dist/$$binary -o dist/$$name.$$format HEAD README.md docs; \
	  rm dist/$$binary; echo dist/$$name.$$format; \
	done

# Whole processes, timed in turn with python3 on the same algorithms.
compare:
	go test -run '^$$' -bench 'Compare|StartUp' -benchtime 5x -timeout 30m ./tui/cli

# Renews the profile by which the compiler chooses what to inline.
profile:
	go test -trimpath -run '^$$' -bench Workloads -benchtime 1s -cpuprofile default.pgo ./tui/cli
	rm cli.test

bench:
	go test -p 1 -run '^$$' -bench . ./machine/... ./trace ./tui

fuzz:
	@set -e; for package in ./syntax ./trace; do \
	  for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
	    go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) $$package; \
	  done; \
	done

# The property tests, with fresh seeds and SOAK cases each, and every case of the screen's sweeps.
# A failure prints the seed that repeats it.
soak:
	go test -count 1 -timeout 0 ./machine ./machine/internal/explore ./trace ./syntax/internal/oz/kernel \
	  -rapid.seed 0 -rapid.checks $(SOAK)
	go test -count 1 -timeout 0 ./tui -every-case -rapid.seed 0 -rapid.checks $(SOAK)

test-windows:
	.ci/windows

# Accepts the current traces, screens and outputs in the docs as right. Read the diff.
golden:
	go test ./trace ./tui ./tui/cli ./machine/internal/view/book ./syntax/internal/oz/kernel -update

picture:
	go test ./tui -run Picture -update
