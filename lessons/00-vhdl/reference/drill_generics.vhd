-- A pulse in one clock of every period_g.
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
  constant last_c : natural := period_g - 1;
  signal count    : natural range 0 to last_c := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if count = last_c then
        count <= 0;
      else
        count <= count + 1;
      end if;

      if rst_i = '1' then -- the last assignment wins
        count <= 0;
      end if;
    end if;
  end process;

  tick_o <= '1' when count = last_c else '0';
end architecture;
