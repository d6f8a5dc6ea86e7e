# make fuzz   runs libFuzzer on each of our readers for SECONDS, under ASan and UBSan.
# A crash is saved under build/fuzz/finds. Once it is mended, put it in tests/fuzz/finds/TARGET.

TARGETS ?= dump vcd capture qsf mif lesson script vhdl
SECONDS ?= 600

.PHONY: fuzz
fuzz:
	@.ci/install fuzz
	@$(MAKE) $(SUBMAKE) all
	@$(MAKE) $(SUBMAKE) $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link'
	@tools/fuzz/seed $(BUILD)/fuzz/corpus $(BUILD)/cursorlab
	@for target in $(TARGETS); do \
	    echo "$$target:"; mkdir -p $(BUILD)/fuzz/finds/$$target $(BUILD)/fuzz/scratch/$$target; \
	    FUZZ_TARGET=$$target FUZZ_FOLDER=$(BUILD)/fuzz/scratch/$$target G_SLICE=always-malloc \
	    $(BUILD)/fuzz/fuzzer -max_total_time=$(SECONDS) -max_len=8192 -timeout=20 -verbosity=0 \
	        -print_funcs=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/finds/$$target/ \
	        $(BUILD)/fuzz/corpus/$$target || exit 1; \
	done

$(BUILD)/fuzzer: $(call objects,tools/fuzz/fuzzer.c $(wildcard tests/support/fuzz_*.c)) $(BUILD)/libcore.a
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LINK)
