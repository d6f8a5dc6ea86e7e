-- Lesson 4, first part: the way in for the two PS/2 lines. Both `send` and
-- `receive` use it.
--
--   * Each line passes two flip-flops before anything else reads it.
--   * data_o and clk_level_o follow their lines within 5 us.
--   * A spike of up to three clocks on the clock line changes no output.
--   * fell_o is 1 for one clock after each falling edge of the clock line.
--
-- To check this file:  cursorlab check ps2_filter
-- When you are stuck:  cursorlab hint ps2_filter
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity ps2_filter is
  port (
    clk_i       : in  std_logic;
    ps2_clk_i   : in  std_logic;  -- the clock line, straight from the pin
    ps2_data_i  : in  std_logic;  -- the data line, straight from the pin
    data_o      : out std_logic;  -- the data line, synchronised
    clk_level_o : out std_logic;  -- the clock line without its spikes
    fell_o      : out std_logic); -- 1 for one clock when the clock line falls
end entity;

architecture rtl of ps2_filter is
  -- An idle line is high. To start at 0 would make an edge that never was.
  signal clk_sync    : std_logic_vector(1 downto 0) := "11"; -- only (1) may be used
  signal data_sync   : std_logic_vector(1 downto 0) := "11";
  signal clk_history : std_logic_vector(7 downto 0) := x"FF"; -- the last eight samples
  signal clk_level   : std_logic := '1';
  signal fell        : std_logic := '0';
begin
  filter : process (clk_i)
  begin
    if rising_edge(clk_i) then
      fell <= '0'; -- a later assignment makes a pulse of one clock

      -- TODO 1: shift ps2_clk_i into clk_sync, and ps2_data_i into data_sync.

      -- TODO 2: shift clk_sync(1) into clk_history. When all its bits agree,
      -- give clk_level that value.

      -- TODO 3: make `fell` '1' in the one clock in which clk_level goes from
      -- '1' to '0'.
    end if;
  end process;

  data_o      <= data_sync(1);
  clk_level_o <= clk_level;
  fell_o      <= fell;
end architecture;
