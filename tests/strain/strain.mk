# make strain: the server under load, on loopback. PARTS="limits busy" picks some of its parts.

PROMTOOL ?= $(or $(shell command -v promtool),build/promtool)

# Installing Debian's package would start a service, so the one program is taken out of it.
build/promtool:
	rm -rf build/prometheus && mkdir -p build/prometheus
	cd build/prometheus && apt-get download -qq prometheus && dpkg-deb -x prometheus_*.deb .
	mv build/prometheus/usr/bin/promtool $@ && rm -rf build/prometheus

.PHONY: strain
strain:
	@./.packages.sh install build strain
	@$(MAKE) -s $(JOBS) build/conica $(PROMTOOL) MODE=release
	@$(MAKE) -s $(JOBS) build/thread/conica MODE=thread
	@PROMTOOL=$(PROMTOOL) python3 tests/strain/strain.py $(PARTS)
