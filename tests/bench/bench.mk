# make bench        the parts below, each of which installs what it needs
# make bench-core   the library beside Open CASCADE, Eigen and cairo
# make bench-http   the server beside fastify with three.js
# make bench-scale  every method at two sizes, and a large request
# make bench-files  reading drawings, beside ezdxf
# make bench-release  requests, beside the first release
# make bench-toolpaths  from drawings to programs
#
# ROW=NAME runs only the rows whose names start so. ROUNDS=N and TURN_MS=N set how long they run.

# The only files that include a peer's headers.
BENCH_PEERS := $(wildcard tests/bench/peer_*.c tests/bench/peer_*.cpp)
BENCH_CORE := $(filter-out tests/bench/answer.c,$(wildcard tests/bench/*.c)) $(BENCH_PEERS)
# Debian keeps one header that meshing needs in libocct-visualization-dev; nothing of it is linked.
PEER_LIBRARIES := -lcairo $(addprefix -lTK,Mesh Prim TopAlgo BRep GeomBase G3d Math ernel)

$(call objects,$(BENCH_PEERS)): override CXXFLAGS += -fexceptions -DNDEBUG \
    -isystem /usr/include/opencascade -isystem /usr/include/eigen3

$(OUT)/bench-core: $(call objects,$(BENCH_CORE)) $(API) $(CORE)
	$(CXX) $(LINK) $^ $(PEER_LIBRARIES) $(API_LIBRARIES) -o $@

$(OUT)/bench-answer: $(call objects,tests/bench/answer.c tests/bench/harness.c) $(API) $(CORE)
	$(CXX) $(LINK) $^ $(API_LIBRARIES) -o $@

tests/bench/node_modules: tests/bench/package.json
	cd tests/bench && npm install --silent && touch node_modules

.PHONY: bench bench-core bench-http bench-scale bench-files bench-toolpaths bench-release

# One after another, even under -j.
bench:
	@$(MAKE) bench-core
	@$(MAKE) bench-http
	@$(MAKE) bench-scale
	@$(MAKE) bench-files
	@$(MAKE) bench-toolpaths
	@$(MAKE) bench-release

bench-core:
	@./.packages.sh install build bench
	@$(MAKE) -s $(JOBS) $(OUT)/bench-core
	@$(OUT)/bench-core

bench-http:
	@./.packages.sh install build node bench
	@$(MAKE) -s $(JOBS) $(OUT)/conica tests/bench/node_modules
	@node tests/bench/http.js $(OUT)

bench-scale:
	@./.packages.sh install build node
	@$(MAKE) -s $(JOBS) $(OUT)/bench-answer
	@node tests/bench/scale.js $(OUT)

bench-files:
	@./.packages.sh install build test node
	@$(MAKE) -s $(JOBS) $(OUT)/bench-answer
	@node tests/bench/files.js $(OUT)

bench-toolpaths:
	@./.packages.sh install build node
	@$(MAKE) -s $(JOBS) $(OUT)/bench-answer
	@node tests/bench/toolpaths.js $(OUT)

FIRST_RELEASE := 60404da

$(OUT)/first-release/Makefile:
	mkdir -p $(@D) && git archive $(FIRST_RELEASE) | tar -x -C $(@D)

bench-release: $(OUT)/first-release/Makefile
	@./.packages.sh install build node
	@$(MAKE) -s $(JOBS) $(OUT)/bench-answer
	@$(MAKE) -s $(JOBS) -C $(OUT)/first-release MODE=release build/bench-answer
	@node tests/bench/release.js $(OUT)
