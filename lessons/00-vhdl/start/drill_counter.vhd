-- Drill 17: count from 0 to 9.
--
-- At each rising edge with enable_i '1', the count goes up by one; after 9
-- comes 0. The reset is written already.
-- last_o is '1' exactly while the count is 9.
--
-- To check this file:  cursorlab check drill_counter
-- When you are stuck:  cursorlab hint drill_counter
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_counter is
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;
    count_o  : out unsigned(3 downto 0);
    last_o   : out std_logic
  );
end entity;

architecture rtl of drill_counter is
  constant last_c : natural := 9;
  signal count    : natural range 0 to last_c := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 1: count while enable_i is '1'.

      if rst_i = '1' then -- the last assignment wins
        count <= 0;
      end if;
    end if;
  end process;

  count_o <= to_unsigned(count, count_o'length);

  -- TODO 2: '1' while the count is last_c.
  last_o <= '0';
end architecture;
