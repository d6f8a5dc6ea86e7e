# make versions   checks every solution, and each case in tests/data/cases, on the installed GHDL;
#                 GHDLS='/opt/ghdl-5/bin ghdl-llvm' names other programs, or their folders

.PHONY: versions
versions:
	@[ -d tests ] || { echo "The student edition comes without the solutions." >&2; exit 2; }
	@.ci/install run
	@$(MAKE) $(SUBMAKE) $(BUILD)/versions
	@$(BUILD)/versions $(or $(GHDLS),ghdl)

$(BUILD)/versions: $(call objects,tools/versions/versions.c tests/support/cases.c) $(BUILD)/libcore.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK)
