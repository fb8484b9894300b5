# make            build/conica, build/libconica.a and build/libconica.so; installs nothing
# make run        install any missing Debian package, build, and serve (ARGS="--port 9000")
# make test       the same, then run the tests, plain and under ASan and UBSan
# make test-node  run the tests that need Node
# make coverage   the share of the lines of core and api that the tests run
# make install    install under PREFIX (/usr/local) and DESTDIR; make uninstall undoes it
# make deb        build/conica_VERSION_ARCH.deb
# make bench      compare speeds with other libraries; see tests/bench/bench.mk
# make strain     load the server, and print its deadlines and its memory
# make fuzz       run each fuzzer for SECONDS (300)
# make lint       run the formatters' checks, the linters and the type checks

MODE ?= release
OUT := build$(if $(filter release,$(MODE)),,/$(MODE))
JOBS := -j$(shell nproc 2>/dev/null || echo 2)
MAKEFLAGS += --no-print-directory

# These goals install packages, and then build in a make of their own, on all processors. Two makes
# must never be at work on one target, so beside such a goal this make does one thing at a time.
ifneq ($(filter run test test-node coverage lint deb strain bench% fuzz%,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

FLAGS_release := -O2 -g -D_FORTIFY_SOURCE=2 -fstack-protector-strong
FLAGS_sanitize := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# Threads that race on a counter leave negative counts, which gcovr cannot read.
FLAGS_coverage := $(FLAGS_release) -O1 --coverage -fprofile-update=atomic
FLAGS_thread := -O1 -g -fsanitize=thread
FLAGS_strict := -O2 -Werror
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wno-psabi
# Without contraction, every processor computes the same bits.
COMMON := -ffp-contract=off -fno-math-errno -fPIC -fvisibility=hidden $(WARNINGS) $(FLAGS_$(MODE))
LINK := $(FLAGS_$(MODE)) -Wl,-z,relro,-z,now,--as-needed $(LDFLAGS)

# Each layer sees the public headers of the one below it, and no more.
SEES_core := -Icore -Icore/include
SEES_api := -Iapi -Icore/include -D_POSIX_C_SOURCE=200809L
SEES_server := -Iserver -Iapi -Icore/include -D_DEFAULT_SOURCE
SEES_tests := -Itests -Iapi -Icore/include -D_GNU_SOURCE -Wno-conversion -Wno-missing-field-initializers
sees = $(SEES_$(firstword $(subst /, ,$1)))
API_LIBRARIES := -ljansson -lexpat -lz -lm
DRAGONBOX := $(addprefix -isystem ,$(lastword $(wildcard /usr/include/dragonbox-*)))

objects = $(patsubst %,$(OUT)/obj/%.o,$(sort $(wildcard $1)))
CORE := $(call objects,core/*/*.c)
API := $(call objects,api/*.c api/*/*.c api/*.cpp)
SERVER := $(call objects,server/*.c)
TESTS := $(call objects,tests/*.c tests/support/*.c tests/core/*.c tests/api/*.c tests/http/*.c \
    tests/interop/*.c)

.PHONY: all run test test-node coverage check lint clean headers
all: $(OUT)/conica $(OUT)/libconica.a $(OUT)/libconica.so

$(OUT)/obj/%.c.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) -std=c17 $(COMMON) $(call sees,$<) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(OUT)/obj/%.cpp.o: %.cpp Makefile
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -fno-exceptions $(COMMON) $(call sees,$<) $(DRAGONBOX) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c $< -o $@

$(OUT)/obj/api/source/xml_values.c.o: COMMON += -ftree-vectorize

$(call objects,core/flatten/*.c): COMMON += $(if $(filter release,$(MODE)),-O3)

$(API) $(SERVER): | headers
headers:
	@./.packages.sh check build

$(OUT)/obj/server/pages.c.o: openapi.yaml $(wildcard server/web/*) $(OUT)/examples.json $(OUT)/openapi.json
$(OUT)/obj/server/pages.c.o: COMMON += -Wa,-I$(OUT)

# One object, with each example under its file's name.
$(OUT)/examples.json: api/examples $(sort $(wildcard api/examples/*.json))
	@mkdir -p $(@D)
	@{ s='{'; for f in $(filter %.json,$^); do echo "$$s\"$$(basename $$f .json)\":"; cat $$f; s=,; done; echo '}'; } >$@

$(OUT)/yaml_to_json: server/packaging/yaml_to_json.c | headers
	@mkdir -p $(@D)
	$(CC) -std=c17 $(WARNINGS) $(filter -Werror,$(FLAGS_$(MODE))) $(CPPFLAGS) $(LDFLAGS) $< -lyaml -ljansson -o $@

$(OUT)/openapi.json: openapi.yaml $(OUT)/yaml_to_json
	$(OUT)/yaml_to_json <$< >$@.part && mv $@.part $@

$(OUT)/libconica.a: $(CORE)
	@rm -f $@
	$(AR) qcs $@ $^

include server/packaging/install.mk

$(OUT)/conica: $(SERVER) $(API) $(CORE)
	$(CXX) -pie $(LINK) $^ -lmicrohttpd $(API_LIBRARIES) -pthread -o $@

$(OUT)/tests: $(TESTS) $(API) $(CORE)
	$(CXX) $(LINK) $^ $(shell pkg-config --libs check libcurl 2>/dev/null) $(API_LIBRARIES) -pthread -o $@

run:
	@./.packages.sh install build
	@$(MAKE) -s $(JOBS) all
	@exec $(OUT)/conica serve $(ARGS)

test:
	@./.packages.sh install build test
	@$(MAKE) -s $(JOBS) check
	@$(MAKE) -s $(JOBS) check MODE=sanitize

tests/node_modules: tests/package.json
	cd tests && npm install --silent && touch node_modules

test-node:
	@./.packages.sh install build test node
	@$(MAKE) -s $(JOBS) all tests/node_modules
	node --test tests/node/*.test.js

coverage:
	@./.packages.sh install build test coverage
	@rm -f $$(find build/coverage -name '*.gcda' 2>/dev/null)
	@$(MAKE) -s $(JOBS) all
	@$(MAKE) -s $(JOBS) check MODE=coverage
	gcovr -r . --filter core/ --filter api/ --print-summary --fail-under-line 95 \
	    -o build/coverage/report.txt build/coverage/obj/core build/coverage/obj/api

check: all $(OUT)/tests
	CONICA_PROGRAM=$(OUT)/conica $(OUT)/tests

# The image's context has no tests.
include $(wildcard tests/*/*.mk)

SOURCE := $(wildcard core/*/*.c api/*.c api/*/*.c server/*.c server/*/*.c)
ALL_C := $(SOURCE) $(wildcard tests/*.c tests/*/*.c)

lint:
	@./.packages.sh install build test node lint
	clang-format --dry-run --Werror $(ALL_C) $(wildcard */*.h */*/*.h core/*/*/*.h */*.cpp */*/*.cpp)
	@$(MAKE) -s tests/node_modules
	tests/node_modules/.bin/eslint -c tests/eslint.config.js .
	tests/node_modules/.bin/tsc --checkJs -p tests/tsconfig.web.json
	shellcheck .packages.sh .ci/run server/packaging/deb.sh server/packaging/debian/p* tests/*/*.sh
	@$(MAKE) -s $(JOBS) all MODE=strict
	cppcheck -q $(JOBS) --error-exitcode=1 --inline-suppr --enable=warning,performance,portability \
	    -Icore -Icore/include -Iapi -Iserver $(SOURCE)
	@$(MAKE) -s -k $(JOBS) $(addprefix tidy/,$(filter-out $(BENCH_PEERS),$(ALL_C)) api/digits.cpp)

tidy/%:
	@clang-tidy --quiet $* -- -std=$(if $(filter %.c,$*),c17,c++17) $(call sees,$*) $(DRAGONBOX) 2>/dev/null

clean:
	rm -rf build

-include $(wildcard $(OUT)/obj/*/*.d $(OUT)/obj/*/*/*.d)
