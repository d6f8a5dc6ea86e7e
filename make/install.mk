# make install     puts cursorlab under $(DESTDIR)$(PREFIX); PREFIX=~/.local needs no root
# make uninstall   takes it away again
# make dist        packs the source as build/cursorlab-VERSION.tar.gz
# make deb         packs it for Debian as build/cursorlab_VERSION_ARCH.deb
# make docs        writes docs/commands.md again
# With EDITION=student, install, dist and deb leave out the solutions and the tests that hold them.

PREFIX     ?= /usr/local
EDITION    ?= $(if $(wildcard solutions),full,student)
MAINTAINER ?= cursorlab <cursorlab@localhost>
ZSH_FOLDER ?= share/zsh/site-functions

ifeq ($(filter full student,$(EDITION)),)
$(error EDITION is full or student, not "$(EDITION)")
endif
is_full = $(filter full,$(EDITION))
PACKAGE := cursorlab$(if $(is_full),,-student)

# The lessons show the C models, and a Gradescope bundle is made of the rest of the source.
DATA := hdl lessons $(if $(is_full),solutions) core tui make Makefile .ci
ROOT := $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))
MAN_FILE  := share/man/man1/cursorlab.1
BASH_FILE := share/bash-completion/completions/cursorlab

.PHONY: install uninstall dist deb docs

# The program stands among its data, which it finds from there, so the tree may be moved whole.
install:
	@$(MAKE) $(SUBMAKE) all
	@$(MAKE) --no-print-directory -s uninstall
	@umask 022 && mkdir -p "$(ROOT)/bin" "$(ROOT)/lib/cursorlab" "$(ROOT)/share/doc/cursorlab" \
	    "$(ROOT)/$(dir $(MAN_FILE))" "$(ROOT)/$(dir $(BASH_FILE))" "$(ROOT)/$(ZSH_FOLDER)" && \
	cp -R $(DATA) $(BUILD)/cursorlab "$(ROOT)/lib/cursorlab" && \
	cp -R README.md docs "$(ROOT)/share/doc/cursorlab" && \
	chmod -R u=rwX,go=rX "$(ROOT)/lib/cursorlab" "$(ROOT)/share/doc/cursorlab" && \
	ln -s ../lib/cursorlab/cursorlab "$(ROOT)/bin/cursorlab" && \
	$(BUILD)/cursorlab --describe man >"$(ROOT)/$(MAN_FILE)" && \
	$(BUILD)/cursorlab --describe bash >"$(ROOT)/$(BASH_FILE)" && \
	$(BUILD)/cursorlab --describe zsh >"$(ROOT)/$(ZSH_FOLDER)/_cursorlab"
	@echo "Installed $(ROOT)/bin/cursorlab"

uninstall:
	@case "$(CURDIR)/" in "$$(realpath -m "$(ROOT)/lib/cursorlab")"/*) \
	    echo "This source lies in $(ROOT)/lib/cursorlab itself. Run make in a copy of it." >&2; exit 2;; esac
	rm -rf "$(ROOT)/lib/cursorlab" "$(ROOT)/share/doc/cursorlab"
	rm -f "$(ROOT)/bin/cursorlab" "$(ROOT)/$(MAN_FILE)" "$(ROOT)/$(BASH_FILE)" "$(ROOT)/$(ZSH_FOLDER)/_cursorlab"

dist:
	@mkdir -p $(BUILD)
	@tar -czf $(BUILD)/$(PACKAGE)-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --mode=u=rwX,go=rX --transform 's,^,$(PACKAGE)-$(VERSION)/,S' \
	    $(DATA) README.md docs $(if $(is_full),tests tools) $(wildcard .clang-format .clang-tidy .gitignore)
	@echo "Wrote $(BUILD)/$(PACKAGE)-$(VERSION).tar.gz"

DEB_ROOT := $(abspath $(BUILD))/debian/$(PACKAGE)

deb:
	@.ci/install deb
	@rm -rf "$(DEB_ROOT)"
	@$(MAKE) --no-print-directory install DESTDIR="$(DEB_ROOT)" PREFIX=/usr ZSH_FOLDER=share/zsh/vendor-completions
	@make/pack-deb "$(DEB_ROOT)" $(PACKAGE) $(VERSION) '$(MAINTAINER)' "$(abspath $(BUILD))"

docs:
	@$(MAKE) $(SUBMAKE) all
	@$(BUILD)/cursorlab --describe markdown >docs/commands.md
