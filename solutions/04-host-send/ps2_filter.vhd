-- The way in for the two PS/2 lines, which `send` and `receive` share. A
-- synchroniser brings each line into our clock domain. A new level on the clock
-- line is believed once it has lasted eight clocks.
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
      clk_sync  <= clk_sync(0) & ps2_clk_i;
      data_sync <= data_sync(0) & ps2_data_i;

      clk_history <= clk_history(6 downto 0) & clk_sync(1);
      fell        <= '0';
      if clk_history = x"FF" then
        clk_level <= '1';
      elsif clk_history = x"00" then
        clk_level <= '0';
        fell      <= clk_level; -- still the old level, so '1' just once
      end if;
    end if;
  end process;

  data_o      <= data_sync(1);
  clk_level_o <= clk_level;
  fell_o      <= fell;
end architecture;
