# make random   holds the fast engine against GHDL's simulator on DESIGNS designs, from seed FIRST

DESIGNS ?= 2000
FIRST   ?= 1

.PHONY: random
random:
	@.ci/install test
	@$(MAKE) $(SUBMAKE) $(BUILD)/tests/engine/test_random
	@RANDOM_DESIGNS=$(DESIGNS) RANDOM_FIRST=$(FIRST) $(BUILD)/tests/engine/test_random
