# The shared library, and the ways to ship it with the program. Part of the top Makefile.

PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
MANDIR = $(PREFIX)/share/man
DOCDIR = $(PREFIX)/share/doc/conica
UNITDIR = $(PREFIX)/lib/systemd/system
DEBDIR = $(OUT)
MAINTAINER = The Conica authors

VERSION := $(shell sed -n 's/.*define CN_VERSION "\(.*\)"/\1/p' core/include/conica/conica.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
# Before 1.0, any minor version may change the binary interface.
SONAME := libconica.so.$(if $(filter 0,$(MAJOR)),$(basename $(VERSION)),$(MAJOR))
SHARED := libconica.so.$(VERSION)
PUBLIC_HEADERS := $(wildcard core/include/conica/*.h)

$(OUT)/$(SHARED): $(CORE)
	$(CC) -shared -Wl,-soname,$(SONAME) $(LINK) $^ -lm -o $@

$(OUT)/libconica.so: $(OUT)/$(SHARED)
	ln -sf $(SHARED) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $@

# $(call fill,NAME,FOLDER) installs the template NAME.in, with its @WORDS@ filled in.
fill = sed $(foreach word,VERSION PREFIX BINDIR LIBDIR INCLUDEDIR,-e 's|@$(word)@|$(subst &,\&,$($(word)))|g') \
    server/packaging/$1.in >"$(DESTDIR)$2/$1" && chmod 644 "$(DESTDIR)$2/$1"

# The loader finds libraries in the system's own folders through a cache.
refresh_loader = $(if $(DESTDIR),,$(if $(filter /usr/% /lib%,$(LIBDIR)),ldconfig || true))

.PHONY: install uninstall deb

install: $(OUT)/conica $(OUT)/$(SHARED)
	$(if $(filter /%,$(firstword $(BINDIR))),,$(error PREFIX must be an absolute path, not "$(PREFIX)"))
	umask 022 && mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(DOCDIR)" \
	    "$(DESTDIR)$(INCLUDEDIR)/conica" "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(UNITDIR)"
	install -m 755 $(OUT)/conica "$(DESTDIR)$(BINDIR)"
	install -m 644 $(OUT)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libconica.so"
	install -m 644 $(PUBLIC_HEADERS) "$(DESTDIR)$(INCLUDEDIR)/conica"
	install -m 644 LICENSE "$(DESTDIR)$(DOCDIR)/copyright"
	$(call fill,conica.pc,$(LIBDIR)/pkgconfig)
	$(call fill,conica.1,$(MANDIR)/man1)
	$(call fill,conica.service,$(UNITDIR))
	$(refresh_loader)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/conica" "$(DESTDIR)$(MANDIR)/man1/conica.1" \
	    "$(DESTDIR)$(UNITDIR)/conica.service" "$(DESTDIR)$(DOCDIR)/copyright" \
	    $(foreach name,$(SHARED) $(SONAME) libconica.so pkgconfig/conica.pc,"$(DESTDIR)$(LIBDIR)/$(name)") \
	    $(foreach name,$(notdir $(PUBLIC_HEADERS)),"$(DESTDIR)$(INCLUDEDIR)/conica/$(name)")
	rmdir "$(DESTDIR)$(INCLUDEDIR)/conica" "$(DESTDIR)$(DOCDIR)" 2>/dev/null || true
	$(refresh_loader)

deb:
	@./.packages.sh install build deb
	@rm -rf "$(DEBDIR)/deb"
	@$(MAKE) -s $(JOBS) install DESTDIR="$(DEBDIR)/deb/debian/conica" PREFIX=/usr \
	    LIBDIR="/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)"
	@server/packaging/deb.sh "$(DEBDIR)/deb" $(VERSION) $(SONAME) "$(MAINTAINER)"
	@rm -rf "$(DEBDIR)/deb"
