# make stops   stops checks at every place where they can be stopped, under ASan and UBSan: each
#              exercise on each engine, and the wrong designs of the other suites. It takes hours

STOP_SUITES ?= tests/check/test_stops tests/labs/board/test_wrong_boards \
               $(filter-out tests/labs/board/%,$(wildcard tests/labs/*/))

.PHONY: stops
stops:
	@.ci/install test
	@CURSORLAB_STOPS=1 CK_TIMEOUT_MULTIPLIER=20 $(MAKE) $(SUBMAKE) --keep-going suites \
	    BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' ONLY='$(STOP_SUITES)'
