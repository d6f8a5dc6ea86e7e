-- Two flip-flops between a pin and the rest of the design.
library ieee;
use ieee.std_logic_1164.all;

entity drill_synchroniser is
  port (
    clk_i   : in  std_logic;
    pin_i   : in  std_logic; -- not in step with clk_i
    level_o : out std_logic
  );
end entity;

architecture rtl of drill_synchroniser is
  signal first, second : std_logic := '0';
begin
  synchronise : process (clk_i)
  begin
    if rising_edge(clk_i) then
      first  <= pin_i;
      second <= first;
    end if;
  end process;

  level_o <= second;
end architecture;
