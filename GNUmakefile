# make [all]    the tools, in build/bin
# make demo     a TSP and a CVRP through the pipes
# make check    the tests; DATA=folder adds those that need the reference data, and
#               TESTS='tests/base/% tests/cmd/solve.sh' picks some, and SKIP leaves some out
# make install, uninstall, dist, clean

VERSION = 1.0
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
RECIPEDIR ?= $(PREFIX)/share/tourmerge
BUILD ?= build
DATA ?= ../shared

CFLAGS ?= -O3 -g
# Costs must round alike everywhere, hence no fused multiply-add.
NEEDED = -std=c11 -D_POSIX_C_SOURCE=200809L -ffp-contract=off -fno-math-errno -pthread -Icommon
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wformat=2 -Wvla -Wundef -Wwrite-strings -Wno-missing-field-initializers
COMPILE = $(CC) $(NEEDED) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread

# No search spends its time in these, so COLD_CFLAGS=-O0 makes a build for testing much quicker.
COLD = cmd/% $(foreach d,cli explain export generate import solve stream,common/$d/%)

LIBRARY = $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard common/*/*.c common/*/*/*.c common/*/*/*/*.c)))
TOOLS = $(sort $(basename $(notdir $(wildcard cmd/*))))
UNIT_SOURCES = $(filter-out tests/fuzz/%,$(sort $(wildcard tests/*/*.c)))
UNITS = $(patsubst %.c,$(BUILD)/%,$(UNIT_SOURCES))
TESTS ?= %
chosen = $(filter-out $(SKIP),$(filter $(TESTS),$1))
CHOSEN_UNITS = $(patsubst %.c,$(BUILD)/%,$(call chosen,$(UNIT_SOURCES)))
CHOSEN_SCRIPTS = $(call chosen,$(sort $(wildcard tests/cmd/*.sh)))
RECIPES = $(notdir $(wildcard scripts/*))
PAGES = $(notdir $(wildcard man/*))

.PHONY: all check demo install uninstall dist clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS:%=$(BUILD)/bin/%)

# Changes only when the commands do, and then everything is built again.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' '$(subst ','\'',$(COMPILE) $(COLD_CFLAGS) $(LINK) $(LDLIBS))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(if $(filter $(COLD),$<),$(COLD_CFLAGS)) -MMD -MP -c -o $@ $<

$(BUILD)/libtourmerge.a: $(LIBRARY)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/bin/%: $(BUILD)/cmd/%.o $(BUILD)/libtourmerge.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LDLIBS) -lm

$(UNITS): %: %.o $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/*.c)) $(BUILD)/libtourmerge.a
	$(LINK) -o $@ $^ $(LDLIBS) -lm

# For scripts/fuzz.sh, which sets the flags.  Two tools share this program, under other names.
$(BUILD)/fuzzed/%.o: cmd/tm-%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -Wno-missing-prototypes -Dmain=$*_main -Dtool_name=$*_name -MMD -MP -c -o $@ $<

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/harness.o $(BUILD)/fuzzed/cat.o $(BUILD)/fuzzed/check.o $(BUILD)/libtourmerge.a
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LDLIBS) -lm

check: all $(CHOSEN_UNITS)
	@DATA='$(DATA)' sh tests/run.sh $(BUILD) $(CHOSEN_UNITS) $(CHOSEN_SCRIPTS)

demo: all
	@PATH="$(abspath $(BUILD))/bin:$$PATH" sh scripts/demo.sh

# A page NAME.N goes to manN.
page_path = "$(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $1))/$1"
put = mkdir -p "$$(dirname $3)" && rm -f $3 && cp $2 $3 && chmod $1 $3 &&

install: all
	@umask 022 && $(foreach t,$(TOOLS),$(call put,755,$(BUILD)/bin/$t,"$(DESTDIR)$(BINDIR)/$t")) \
	$(foreach p,$(PAGES),$(call put,644,man/$p,$(call page_path,$p))) \
	$(foreach r,$(RECIPES),$(call put,$(if $(filter %.sh,$r),755,644),scripts/$r,"$(DESTDIR)$(RECIPEDIR)/$r")) \
	echo "installed in $(DESTDIR)$(PREFIX)"

uninstall:
	rm -f $(TOOLS:%="$(DESTDIR)$(BINDIR)/%") $(foreach p,$(PAGES),$(call page_path,$p)) \
		$(RECIPES:%="$(DESTDIR)$(RECIPEDIR)/%")
	-rmdir "$(DESTDIR)$(RECIPEDIR)"

DIST = tourmerge-$(VERSION)

dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R GNUmakefile README cmd common man scripts tests .ci .clang-format .clang-tidy .gitignore \
		$(BUILD)/$(DIST)
	cd $(BUILD) && tar cf $(DIST).tar $(DIST) && gzip -f $(DIST).tar && rm -rf $(DIST)

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d $(BUILD)/*/*/*/*/*.d)
