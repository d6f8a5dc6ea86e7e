# make ice40   also builds a design that is too slow for the iCE40, and one that is too large

.PHONY: ice40
ice40:
	@ICE40_FAILURES=1 $(MAKE) --no-print-directory test ONLY=tests/export/test_ice40
