-- Drill 23: use the generic.
--
-- After a reset the count goes 0, 1, ... period_g - 1, and round again. tick_o is
-- '1' during the last of these. The check tries several values of period_g.
--
-- To check this file:  cursorlab check drill_generics
-- When you are stuck:  cursorlab hint drill_generics
library ieee;
use ieee.std_logic_1164.all;

entity drill_generics is
  generic (
    period_g : positive := 4 -- in clocks; 2 or more
  );
  port (
    clk_i  : in  std_logic;
    rst_i  : in  std_logic;
    tick_o : out std_logic
  );
end entity;

architecture rtl of drill_generics is
  -- TODO: this design is right only when period_g is 4.
  signal count : natural range 0 to 3 := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if count = 3 then
        count <= 0;
      else
        count <= count + 1;
      end if;

      if rst_i = '1' then -- the last assignment wins
        count <= 0;
      end if;
    end if;
  end process;

  tick_o <= '1' when count = 3 else '0';
end architecture;
