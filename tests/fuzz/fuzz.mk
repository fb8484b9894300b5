# The fuzzers. One program holds them all, and is built by clang in build/fuzz.

SECONDS ?= 300
TARGETS ?= render biarc join patch rotation path headers encoding svg dxf table wrapping lifting offset
# Tracing comparisons helps with text, and only slows the geometry.
FUZZ_BUILD = MODE=fuzz CC=clang CXX=clang++ FLAGS_fuzz='$(FLAGS_sanitize)'
FUZZ_COVERAGE := -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth
ifeq ($(MODE),fuzz)
$(API): COMMON += $(FUZZ_COVERAGE)
$(CORE): COMMON += $(FUZZ_COVERAGE) -fno-sanitize-coverage=trace-cmp
endif

$(OUT)/fuzzer: $(call objects,tests/fuzz/*.c tests/support/*judge.c tests/support/seeds.c) $(API) $(CORE)
	$(CXX) $(LINK) -fsanitize=fuzzer $^ $(API_LIBRARIES) -o $@

.PHONY: fuzz fuzz-short fuzz-build
fuzz-build:
	@./.packages.sh install build fuzz
	@$(MAKE) -s $(JOBS) $(FUZZ_BUILD) build/fuzz/fuzzer

fuzz: fuzz-build
	@tests/fuzz/run.sh build/fuzz/corpus "$(TARGETS)" -max_total_time=$(SECONDS)

fuzz-short: fuzz-build
	@rm -rf build/fuzz/short
	@tests/fuzz/run.sh build/fuzz/short "$(TARGETS)" -seed=1 -runs=1500 -reload=0
