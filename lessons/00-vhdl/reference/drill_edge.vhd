-- A detector of falling edges.
library ieee;
use ieee.std_logic_1164.all;

entity drill_edge is
  port (
    clk_i   : in  std_logic;
    level_i : in  std_logic;
    fell_o  : out std_logic
  );
end entity;

architecture rtl of drill_edge is
  signal previous : std_logic := '0';
begin
  remember : process (clk_i)
  begin
    if rising_edge(clk_i) then
      previous <= level_i;
    end if;
  end process;

  fell_o <= previous and not level_i;
end architecture;
