# make picture   takes the README's picture and its recording again, from the running program.
#                tools/picture/NAME.keys says what docs/NAME.svg shows

PICTURES     := $(basename $(notdir $(wildcard tools/picture/*.keys)))
PICTURE_SIZE := 124 34

.PHONY: picture
picture:
	@.ci/install test
	@$(MAKE) $(SUBMAKE) all $(BUILD)/svg
	@for name in $(PICTURES); do \
	    tools/picture/capture $(abspath $(BUILD))/cursorlab $(PICTURE_SIZE) \
	        <tools/picture/$$name.keys >$(BUILD)/$$name.screens && \
	    $(BUILD)/svg $(PICTURE_SIZE) <$(BUILD)/$$name.screens >docs/$$name.svg || exit 1; \
	done

$(BUILD)/svg: $(call objects,$(wildcard tools/picture/*.c))
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK)
