# make picture   takes the README's picture again, from the running program

.PHONY: picture
picture:
	@.ci/install test
	@$(MAKE) $(SUBMAKE) all $(BUILD)/svg
	@tools/picture/capture $(abspath $(BUILD))/cursorlab 100 28 >$(BUILD)/screen.txt
	@$(BUILD)/svg 100 28 <$(BUILD)/screen.txt >docs/lesson.svg

$(BUILD)/svg: $(BUILD)/tools/picture/svg.o
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK)
